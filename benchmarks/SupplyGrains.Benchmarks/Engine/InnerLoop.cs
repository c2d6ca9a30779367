using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace SupplyGrains.Benchmarks;

/// <summary>The work that BenchmarkDotNet times, each counted in site-steps on one thread.</summary>
public class SiteSteps
{
    private const int LaneCount = 256, Sites = PlainLoop.Stores + 1;

    private readonly LocalRun run = new(Block.Of(Run.Of(Repo.Case("bench-depot")) with { Replications = LaneCount }));
    private int step;

    [Benchmark(OperationsPerInvoke = LaneCount * Sites)]
    public void Rules()
    {
        run.Open(++step);
        run.Close(step);
    }

    [Benchmark(OperationsPerInvoke = 16 * PlainLoop.Periods * Sites)]
    public double Plain() => step + PlainLoop.CostPerPeriod(16);
}

/// <summary>One step of the facility rules beside the plain loop, and again with vector instructions turned off.</summary>
internal sealed class InnerLoop : IBenchmark
{
    private const string NoVectors = "DOTNET_EnableHWIntrinsic";

    public string Name => "inner-loop";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        Summary summary = BenchmarkRunner.Run<SiteSteps>(ManualConfig.CreateEmpty()
            .AddJob(Job.ShortRun.WithIterationCount(8).WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator));
        BenchmarkReport Of(string method) => summary.Reports.Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method);
        BenchmarkReport rules = Of(nameof(SiteSteps.Rules));
        double nanoseconds = rules.ResultStatistics!.Median;
        if (Environment.GetEnvironmentVariable(NoVectors) == "0")
        {
            yield return new Measurement("Without vectors", $"{nanoseconds:R}", "");
            yield break;
        }

        long allocated = (rules.GcStats.GetTotalAllocatedBytes(excludeAllocationQuantumSideEffects: true) ?? throw new InvalidOperationException("Memory was not measured."));
        yield return new Measurement("One site-step of the rules, demand included", $"{nanoseconds:0.0} ns; {allocated} bytes allocated in {rules.GcStats.TotalOperations:N0} of them", "no allocation");
        yield return new Measurement("One site-step of the plain loop", $"{Of(nameof(SiteSteps.Plain)).ResultStatistics!.Median:0.0} ns", "");

        ProcessRun scalar = await Timing.ProcessAsync(new ProcessStartInfo(Environment.ProcessPath!, [Name]) { Environment = { [NoVectors] = "0" } });
        double without = double.Parse(scalar.Output.Split('|')[3], System.Globalization.CultureInfo.InvariantCulture);
        yield return new Measurement("The rules, against the same with vector instructions off", $"{without / nanoseconds:0.0} times as fast", "at least 2.5");
    }
}
