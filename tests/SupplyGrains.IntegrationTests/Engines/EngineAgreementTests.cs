using System.Text.Json;

namespace SupplyGrains.IntegrationTests;

public class EngineAgreementTests(SiloFixture silo) : IClassFixture<SiloFixture>
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 150)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Grains_and_the_local_engine_agree_bit_for_bit(int seed)
    {
        Run run = new RandomNetworks(seed).NextRun();

        Outcome[] onGrains = await new GrainEngine(silo.Grains) { LanesPerBlock = seed % 2 == 0 ? 11 : null }.SimulateAsync(run);

        Assert.Equal(Local.Bits(await Local.Engine.SimulateAsync(run)), Local.Bits(onGrains));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_run_is_the_same_after_travelling_between_silos(int seed)
    {
        Run run = new RandomNetworks(seed).NextRun();

        Run arrived = JsonSerializer.Deserialize<Run>(JsonSerializer.Serialize(run, Wire.Options), Wire.Options)!;

        Assert.Equal(Local.Bits(await Local.Engine.SimulateAsync(run)), Local.Bits(await Local.Engine.SimulateAsync(arrived)));
    }
}
