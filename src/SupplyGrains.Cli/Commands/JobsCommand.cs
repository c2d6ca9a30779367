using System.CommandLine;
using System.Text.Json.Nodes;
using SupplyGrains.Grains;

namespace SupplyGrains.Cli;

internal sealed class JobsCommand : ICommand
{
    private readonly Option<bool> json = RunOptions.JsonOption();
    private readonly JobOptions where = new();

    public static int Show(Job[] jobs, bool asJson)
    {
        if (asJson)
        {
            Terminal.Json(new JsonObject { ["format"] = ResultJson.Format, ["jobs"] = new JsonArray([.. jobs.Select(JsonOf)]) });
        }
        else if (jobs.Length == 0)
        {
            Terminal.Line("There are no jobs. \"supplygrains experiment FILE\" starts one.");
        }
        else
        {
            Terminal.Table(new TextTable("Jobs", ["Job", "State", "Cells", "Started (UTC)", "Name"], [.. jobs.Select(job =>
                (string[])[job.Id, Names.Of(job.State), $"{job.Finished}/{job.Cells}", $"{job.Started:yyyy-MM-dd HH:mm}", job.Name])]));
        }

        return ExitCode.Done;
    }

    public Command Build()
    {
        json.Recursive = true;
        var command = new Command("jobs", "List, cancel or remove experiments.")
        {
            json,
            ForOneJob("cancel", "Stop a job, and keep its finished cells.", (jobs, id) => jobs.CancelAsync(id)),
            ForOneJob("remove", "Stop a job, delete it with its cells, and list the others.", (jobs, id) => jobs.RemoveAsync(id), showAll: true),
        };
        where.AddTo(command);
        command.SetAction((parsed, cancellation) => RunAsync(parsed, jobs => jobs.ListAsync(), cancellation));
        return command;
    }

    private static JsonObject JsonOf(Job job) => new()
    {
        ["id"] = job.Id,
        ["name"] = job.Name,
        ["started"] = job.Started,
        ["state"] = Names.Of(job.State),
        ["cells"] = job.Cells,
        ["finished"] = job.Finished,
        ["error"] = job.Error,
    };

    private Command ForOneJob(string name, string description, Func<JobClient, string, Task<Job>> change, bool showAll = false)
    {
        var id = new Argument<string>("ID") { Description = "As \"supplygrains jobs\" lists it." };
        var command = new Command(name, description) { id };
        command.SetAction((parsed, cancellation) => RunAsync(
            parsed,
            async jobs => await change(jobs, parsed.GetRequiredValue(id)) is var job && showAll ? await jobs.ListAsync() : [job],
            cancellation));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, Func<JobClient, Task<Job[]>> work, CancellationToken cancellation) =>
        Show(await where.UseAsync(parsed, work, cancellation), parsed.GetValue(json));
}
