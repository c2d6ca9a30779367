namespace SupplyGrains.IntegrationTests;

public class LearningOnGrainsTests(SiloFixture silo) : IClassFixture<SiloFixture>
{
    [Theory]
    [InlineData(nameof(LearningMethod.Perturbation))]
    [InlineData(nameof(LearningMethod.Power))]
    [InlineData(nameof(LearningMethod.Retrospective))]
    public async Task The_optimizer_grain_re_tunes_as_the_local_engine_does(string method)
    {
        Scenario scenario = ScenarioReader.ReadFile(Repo.Example("learning.yaml"));
        Site shop = scenario.Networks[0].Sites[0];
        Run RunOf(Learning? learning) => new(scenario.Clock, [new Network(null, [shop with { Learning = learning }])], Replications: 19);
        Run run = RunOf(shop.Learning! with { Method = Enum.Parse<LearningMethod>(method) });

        Outcome[] onGrains = await new GrainEngine(silo.Grains).SimulateAsync(run);

        Assert.Equal(Local.Bits(await Local.Engine.SimulateAsync(run)), Local.Bits(onGrains));
        Assert.True(onGrains[0].TotalCost.Mean < (await Local.Engine.SimulateAsync(RunOf(null)))[0].TotalCost.Mean);
    }
}
