using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

public sealed class SiloFixture : IAsyncLifetime
{
    private EmbeddedSilo? silo;

    public IGrainFactory Grains => silo!.Grains;

    public async Task InitializeAsync() => silo = await EmbeddedSilo.StartAsync();

    public async Task DisposeAsync() => await silo!.DisposeAsync();
}
