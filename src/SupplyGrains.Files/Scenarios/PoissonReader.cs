using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>Reads a Poisson distribution: a <c>mean</c>, or a <c>rate</c> that is a formula in t or a list of pieces.</summary>
internal static class PoissonReader
{
    private const int MostPieces = 10_000;
    private const int MostTimesChecked = 100_000;

    // A formula that ends at 0, such as 6 - 0.06 * t^2 at 10, may miss it by rounding.
    private const double Rounding = 1e-9;

    public static Distribution? Read(YamlMap map, Clock clock)
    {
        if (!map.Has("rate"))
        {
            return DistributionReader.Needed(map, "mean") is { } mean ? new Poisson(mean) : null;
        }

        if (map.Has("mean"))
        {
            map.Fail("rate", "\"mean\" and \"rate\" are both given. Keep one.");
            return null;
        }

        if (map.Node("rate") is YamlSequenceNode list && !list.Children.Any(entry => entry is YamlMappingNode))
        {
            return map.Cycle("rate") is { } cycle ? new Poisson(cycle) : null;
        }

        return ReadPieces(map, clock) switch
        {
            null => null,
            [{ Rate: { UsesTime: false } steady }] => new Poisson(Math.Max(0, steady.At(0))),
            var pieces => new PoissonProcess(pieces),
        };
    }

    private static RatePiece[]? ReadPieces(YamlMap map, Clock clock)
    {
        int problems = map.Problems.Count;
        if (map.List("rate").Count > MostPieces)
        {
            map.Fail("rate", $"the rate has more than {MostPieces:N0} pieces. Join some, or give a list of means, one for each period.");
            return null;
        }

        bool isFormula = map.Node("rate") is YamlScalarNode;
        YamlMap[] maps = isFormula ? [map] : [.. map.Maps("rate")];
        double[] starts = isFormula ? [0] : ReadStarts(maps);
        double horizon = clock.Warmup + clock.Periods;
        List<RatePiece> pieces = [];
        foreach ((int index, YamlMap piece) in maps.Index())
        {
            if (ReadFormula(piece) is { } rate)
            {
                CheckValues(piece, rate, starts[index], Math.Min(horizon, index + 1 < starts.Length ? starts[index + 1] : horizon), clock);
                pieces.Add(new RatePiece(starts[index], rate));
            }

            if (!isFormula)
            {
                piece.Done();
            }
        }

        return map.Problems.Count == problems ? [.. pieces] : null;
    }

    private static double[] ReadStarts(YamlMap[] pieces)
    {
        double[] starts = [.. pieces.Select(piece => piece.Require("from", "0") ? piece.Number("from") ?? double.NaN : double.NaN)];
        foreach ((int index, YamlMap piece) in pieces.Index().Where(entry => entry.Index == 0 ? starts[0] > 0 : starts[entry.Index] <= starts[entry.Index - 1]))
        {
            piece.Fail("from", index == 0
                ? "the first piece does not start at time 0. Add a piece with \"from: 0\"."
                : "the pieces are not in order of time. Make each \"from\" later than the one before.");
        }

        return starts;
    }

    private static Formula? ReadFormula(YamlMap map)
    {
        const string Example = "\"0.8 * (10 - t)\"";
        if (map.Node("rate") is not YamlScalarNode { Value: { Length: > 0 } text })
        {
            map.Fail("rate", $"there is no rate. Give a number, or a formula in t such as {Example}.");
            return null;
        }

        try
        {
            return new Formula(text);
        }
        catch (FormatException error)
        {
            map.Fail("rate", $"the rate {Quoted(text)} {error.Message}");
            return null;
        }
    }

    private static void CheckValues(YamlMap map, Formula rate, double from, double to, Clock clock)
    {
        // At every step where the run is short enough, and at least a hundred times a period.
        double perPeriod = clock.StepsPerPeriod * Math.Ceiling(100.0 / clock.StepsPerPeriod);
        double gaps = Math.Ceiling((to - from) * Math.Min(perPeriod, (double)MostTimesChecked / (clock.Warmup + clock.Periods)));
        for (int gap = 0; from < to && gap <= gaps; gap++)
        {
            double time = from + ((to - from) * gap / gaps), value = rate.At(time);
            if (value is not (>= -Rounding and <= YamlMap.Largest))
            {
                string at = $"at t = {Wording.Number(time)}";
                map.Fail("rate", $"the rate {Quoted(rate.Text)} " + (
                    !double.IsFinite(value) ? $"has no finite value {at}. Avoid dividing by 0, and roots or logarithms of negative numbers."
                    : value > 0 ? $"is above {YamlMap.Largest:N0} {at}. Count demand in larger units."
                    : rate.UsesTime ? $"is negative {at}. Run fewer periods, or cut it off with max(0, ...)."
                    : "is negative. Give a rate of 0 or more."));
                return;
            }
        }
    }

    private static string Quoted(string text) => text.Length > 60 ? $"\"{text[..60]}...\"" : $"\"{text}\"";
}
