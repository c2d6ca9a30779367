using System.Net;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

[Collection(nameof(SiloProcesses))]
public sealed class KubernetesTests
{
    [SkippableFact]
    public async Task A_silo_with_the_manifests_settings_answers_its_probes_takes_work_and_stops_in_time()
    {
        dynamic pod = Deployment.ReadYaml("k8s/silo.yaml")["spec"]["template"]["spec"];
        dynamic container = pod["containers"][0];
        await using var deployment = new Deployment();
        await deployment.StartServersAsync();

        SiloProcess silo = deployment.StartFromKubernetes(container);

        await silo.ReadyAsync();
        foreach (string probe in (string[])["startupProbe", "readinessProbe", "livenessProbe"])
        {
            Assert.Equal(HttpStatusCode.OK, (await silo.Http.GetAsync((string)container[probe]["httpGet"]["path"])).StatusCode);
        }

        string[] simulate = ["simulate", Repo.CasePath("ten-days"), "--json", "--cluster", deployment.Redis, "--tls", deployment.Tls];
        CommandRun run = await Command.Finish(Command.Start(simulate, (ClusterAccess.PasswordVariable, deployment.Secrets[ClusterAccess.PasswordVariable])));
        Assert.Equal(995, (double)run.Json["total_cost"]!["mean"]!);
        Assert.Contains(ClusterAccess.PasswordVariable, (await Command.Finish(Command.Start(simulate, (ClusterAccess.PasswordVariable, "")))).Errors);

        await silo.Process.SignalAsync("TERM");
        int seconds = int.Parse((string)pod["terminationGracePeriodSeconds"], System.Globalization.CultureInfo.InvariantCulture) - 5;
        Assert.Equal(0, await silo.Process.ExitAsync().WaitAsync(TimeSpan.FromSeconds(seconds)));
    }
}
