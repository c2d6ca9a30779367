using System.Text;
using CsCheck;

namespace SupplyGrains.Tests;

/// <summary>Whatever the damage, a reader gives a result or a bad-input error. Each case follows from its seed alone.</summary>
public sealed class DamagedInputTests
{
    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("SUPPLYGRAINS_DAMAGE_CASES"), out int cases) ? cases : 400;

    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\t", "\n", "\r", "\0", " ", "-", "-1", "0", "1e308", "1e12", "NaN", "99999999999", "0.0000001", "1,234", "2204", "0001", "9999", "Total", "date", "é", "\u0301", "\uFEFF",
        "[", "]", "{", "}", ": ", "&a ", "*a", "<<: ", "? ", "!!int ", "|", "#", "~", "[]", "'", "\\", "%", "---\n",
    ];

    private static readonly Gen<(int Kind, double At, int Length, string Splinter, byte Byte)[]> Damage =
        Gen.Select(Gen.Int[0, 6], Gen.Int[0, 9999].Select(at => at / 1e4), Gen.Int[1, 12], Gen.Int[0, Splinters.Length - 1].Select(index => Splinters[index]), Gen.Byte).Array[1, 4];

    [Theory]
    [InlineData("date,site,item,qty,out_of_stock\n2024-01-01,a,007,2,0\n2024-01-02,b,\"x,y\",-1.5,1\n2024-01-09,a,007,,0\n2024-01-10,a,007,4,0\nTotal,,,4.5\n")]
    [InlineData("Sales\nDatum;A;B;Year\n30.01.24 10:00;1,5;2;2024\n31.01.24 10:00;1.234;;2024\n01.02.24 10:00;3;4;2024\n")]
    [InlineData("Part\tLead time (days)\tPrice\tJan-98\tFeb-98\tMar-98\n1\t30\t2.5\t0\t3\t1\n2\t10\t0\t1\t\t\n")]
    public void A_history(string text) => Check(Encoding.UTF8.GetBytes(text), Plan);

    [Theory]
    [InlineData("parts.xls")]
    [InlineData("till.xlsx")]
    public void A_workbook(string name) => Check(Export.Bytes(Export.Sample(name)), Plan);

    [Fact]
    public void A_sheet_inside_a_sound_workbook()
    {
        InputFile workbook = Export.Sample("till.xlsx");
        Check(seed => Export.Repacked(workbook, "xl/worksheets/sheet2.xml", sheet => Damaged(sheet, seed)), Plan);
    }

    [Fact]
    public void An_item_table() => Check(
        "item,site,price,lead_time,fill_rate,min,max\na,,2.5,3,0.9,1,5\nb,shop,1,2,,,\n"u8.ToArray(),
        file => ScenarioReader.ReadText("periods: 5\nitems: { file: i.csv, holding_rate: 0.1 }\nsites: [{ id: shop, demand: 1 }]", files: (_, _) => file));

    [Fact]
    public void A_policy_table()
    {
        Scenario scenario = Local.Read("periods: 5\nsites: [{ id: [a, b, c], demand: 1 }]");
        Check(
            "site,type,reorder_point,order_up_to,quantity,review_period,schedule\na,min-max,[1 2],5,,1,\nb,fixed-quantity,1,,4,2,\nc,min-max,,,,1,[0 1 3][2 0]\n"u8.ToArray(),
            file => PolicyTableReader.Read(file, scenario));
    }

    [Theory]
    [InlineData("cases/seasonal-depot.yaml")]
    [InlineData("cases/final-phase.yaml")]
    [InlineData("cases/crossing-orders.yaml")]
    [InlineData("hospital/shifts-fast.yaml")]
    public void A_scenario(string name) =>
        Check(File.ReadAllBytes(Repo.Example(name)), file => ScenarioReader.Read(YamlText.Parse(file), file.Name, ScenarioReader.FilesBeside(Repo.Example(name))));

    private static Scenario Plan(InputFile file) => new Starter(file, new HistoryOptions(), new StarterSettings()).ToScenario(new ReadingNotes());

    private static void Check(byte[] sound, Func<InputFile, object> read)
    {
        Assert.NotNull(read(InputFile.InMemory("sound", sound)));
        Check(seed => Damaged(sound, seed), read);
    }

    private static void Check(Func<int, byte[]> damaged, Func<InputFile, object> read)
    {
        int refused = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            byte[] bytes = damaged(seed);
            Exception? error = Record.Exception(() => read(InputFile.InMemory("damaged", bytes)));
            if (error is not (null or BadInputException))
            {
                Assert.Fail($"Seed {seed}: {error}\n{(bytes.Length < 2000 ? Encoding.UTF8.GetString(bytes) : "")}");
            }

            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Cases);
    }

    private static byte[] Damaged(byte[] sound, int seed) => Damage.Generate(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15), null, out _).Aggregate(sound, (bytes, damage) =>
    {
        int at = (int)(damage.At * bytes.Length), end = Math.Min(bytes.Length, at + damage.Length), next = Math.Min(bytes.Length, at + 1);
        int digit = bytes.AsSpan(at).IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and int found ? at + found : -1;
        byte[] splinter = Encoding.UTF8.GetBytes(damage.Splinter);
        return damage.Kind switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], .. splinter, .. bytes[at..]],
            4 when digit >= 0 => [.. bytes[..digit], .. splinter, .. bytes[(digit + 1)..]],
            _ => [.. bytes[..at], damage.Byte, .. bytes[next..]],
        };
    });
}
