using System.CommandLine;
using SupplyGrains.Grains;

namespace SupplyGrains.Cli;

internal sealed class ExperimentCommand : ICommand
{
    private const int MostRowsShown = 40;

    private readonly Argument<string> path = new("FILE") { Description = "An experiment file: a base scenario and the factors to vary." };
    private readonly Option<string?> folder = new("--out") { Description = "A folder for the result files.", HelpName = "DIR" };
    private readonly Option<bool> detach = new("--detach") { Description = "Leave the job to the cluster. Run the command again without this for the results." };
    private readonly Option<bool> json = RunOptions.JsonOption();
    private readonly JobOptions where = new();

    public Command Build()
    {
        var command = new Command("experiment", "Simulate or optimize a grid of variations of a scenario, and measure each factor's effect.") { path, folder, detach, json };
        where.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<Job> FollowAsync(JobClient jobs, Job job, CancellationToken cancellation)
    {
        try
        {
            return await Terminal.WithProgressAsync("Running cells", progress => jobs.FollowAsync(job, progress));
        }
        catch (Exception error) when (cancellation.IsCancellationRequested || error is ClusterUnavailableException)
        {
            Terminal.Note($"Job {job.Id} stays open, and a cluster goes on with it. Run the same command to resume, or cancel it with \"supplygrains jobs cancel {job.Id}\".");
            throw;
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(detach) && (!where.OnCluster(parsed) || parsed.GetValue(folder) is not null))
        {
            throw new BadInputException("--detach leaves the job to a cluster, and writes no files. Use it with --cluster HOST:PORT, and without --out.");
        }

        if (parsed.GetValue(folder) is { } target)
        {
            OutputFiles.CheckFolder(target);
        }

        (Experiment experiment, byte[] bundle) = ExperimentBundle.Pack(parsed.GetRequiredValue(path), cancellation);
        return await where.UseAsync(parsed, RunJobAsync, cancellation);

        async Task<int> RunJobAsync(JobClient jobs)
        {
            Job job = await jobs.SubmitAsync(bundle);
            if (parsed.GetValue(detach))
            {
                return JobsCommand.Show([job], parsed.GetValue(json));
            }

            Terminal.Note($"Job {job.Id}: {Wording.Count(job.Cells, "cell")}{(job.Finished > 0 ? $", {job.Finished:N0} finished earlier" : "")}.");
            job = await FollowAsync(jobs, job, cancellation);
            if (job.State == JobState.Done)
            {
                Write(new ExperimentFiles(experiment, job.Id, await jobs.ResultsAsync(job)), job.Name, parsed);
                return ExitCode.Done;
            }

            Terminal.Note(job.Error ?? $"Job {job.Id} was cancelled after {job.Finished:N0} of {Wording.Count(job.Cells, "cell")}. Run the same command to resume it.");
            return job.State == JobState.Refused ? ExitCode.BadInput : ExitCode.Failed;
        }
    }

    private void Write(ExperimentFiles content, string name, ParseResult parsed)
    {
        string? target = parsed.GetValue(folder);
        if (target is not null)
        {
            using var files = new OutputFiles();
            content.AddTo(files, target);
            files.Commit();
        }

        if (parsed.GetValue(json))
        {
            Terminal.Json(content.Json());
            return;
        }

        Terminal.Line(name);
        content.Report.Summary().ForEach(line => Terminal.Line(line));
        Terminal.Table(content.Report.EffectTable(), MostRowsShown);
        if (target is not null)
        {
            Terminal.Line($"Wrote cells.csv, sites.csv, effects.csv, result.json and report.html to {target}");
        }
    }
}
