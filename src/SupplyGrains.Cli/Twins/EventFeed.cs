using System.Text.Json.Nodes;
using SupplyGrains.Grains;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

/// <summary>Sends a table of events to a twin, in batches.</summary>
internal static class EventFeed
{
    private const int BatchSize = 1000;

    /// <param name="advance">Closes each step of the table once its events are in.</param>
    /// <param name="firstDate">The day of period 1. A day's events count in its last step.</param>
    public static async Task<(Acknowledgement Total, int Step)> RunAsync(TwinClient client, string twin, InputFile file, bool advance, DateOnly? firstDate, CancellationToken cancellation)
    {
        JsonNode view = await client.GetAsync(TwinClient.PathOf(twin, "?sum_items=true"), cancellation);
        TwinEvent[] events = EventTable.Read(
            file,
            view["sites"]!.AsArray().Select(site => (string)site!["site"]!).ToHashSet(),
            view["items"]!.AsArray().Select(item => (string)item!).ToHashSet(),
            firstDate is { } first ? day => int.CreateSaturating((day.DayNumber - first.DayNumber + 1) * (long)view["steps_per_period"]!) : null);
        int closed = (int)view["step"]!;
        if (advance ? events.Any(one => one.Step is null) : events.Any(one => one.Step > closed + 1))
        {
            throw new BadInputException(new Place(file.Name), advance
                ? "--advance needs a step in every row. Fill in the column \"step\", give --first-date, or close the step with \"supplygrains twin advance\"."
                : $"some events lie after the open step, {closed + 1}. Add --advance to close the steps on the way.");
        }

        var total = new Acknowledgement(closed + 1, 0, 0, [], []);
        foreach (IGrouping<int, TwinEvent> step in events.GroupBy(one => advance ? one.Step!.Value : 0).OrderBy(step => step.Key))
        {
            await CloseAsync(step.Key - 1);
            foreach (TwinEvent[] batch in step.Chunk(BatchSize))
            {
                Acknowledgement answer = await SendAsync(batch);
                total = new Acknowledgement(answer.OpenStep, total.Accepted + answer.Accepted, total.Repeated + answer.Repeated, [.. total.Late, .. answer.Late], [.. total.Conflicting, .. answer.Conflicting]);
            }

            await CloseAsync(step.Key);
        }

        return (total, closed);

        async Task CloseAsync(int step) =>
            closed = step > closed ? (int)(await client.PostAsync(TwinClient.PathOf(twin, "/advance"), new AdvanceRequest(step), cancellation))["step"]! : closed;

        async Task<Acknowledgement> SendAsync(TwinEvent[] batch)
        {
            try
            {
                return ApiJson.Read<Acknowledgement>(await client.SendAsync(TwinClient.PathOf(twin, "/events"), ApiJson.Write(batch), cancellation));
            }
            catch (BadInputException error) when (total.Accepted > 0)
            {
                throw new BadInputException($"{error.Message}\n{Wording.Count(total.Accepted, "event")} of earlier batches were stored. With an id column, the corrected file can be fed again as a whole.");
            }
        }
    }
}
