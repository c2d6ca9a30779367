using System.IO.Hashing;
using System.Text;

namespace SupplyGrains.Grains;

/// <summary>Which events a twin takes, and what they do to its open step.</summary>
internal static class EventRules
{
    private const int LongestId = 200;
    private const double LargestQuantity = 1e12;

    /// <summary>Refuses the whole batch for one bad event, so that a sender never has to find out which part was kept.</summary>
    public static void Check(TwinModel model, TwinEvent?[] events)
    {
        TwinLimits.Require(events.Length, TwinLimits.EventsInBatch, "The number of events", "Send them in smaller batches.");
        foreach ((int index, TwinEvent? one) in events.Index())
        {
            try
            {
                Check(model, one ?? throw new BadInputException("it is null. Remove it."));
            }
            catch (BadInputException error)
            {
                throw new BadInputException($"Event {index + 1}{(one?.Id.Length is > 0 and <= LongestId ? $" (\"{one.Id}\")" : "")}: {error.Message} No event of this batch was stored.");
            }
        }
    }

    /// <summary>Tells new events from repeats. Repeats come first: a batch that is sent again after its step has closed is not late.</summary>
    /// <param name="known">The digests of the stored events with these ids. Those of the new events are added.</param>
    public static (TwinEvent[] New, Acknowledgement Answer) Sort(TwinModel model, int openStep, TwinEvent[] events, Dictionary<string, string> known)
    {
        (List<TwinEvent> fresh, List<string> late, List<string> conflicting) = ([], [], []);
        foreach (TwinEvent one in events)
        {
            string digest = Digest(one, model.LaneOf(one.Item));
            if (known.TryAdd(one.Id, digest))
            {
                CheckTime(model, openStep, one);
                fresh.Add(one);
                late.AddRange(one.Step < openStep ? [one.Id] : []);
            }
            else if (known[one.Id] != digest)
            {
                conflicting.Add(one.Id);
            }
        }

        return ([.. fresh], new Acknowledgement(openStep, fresh.Count, events.Length - fresh.Count, [.. late], [.. conflicting]));
    }

    public static TwinState Apply(TwinModel model, TwinState state, TwinEvent[] events)
    {
        LaneFields[] open = [.. state.Open];
        int lanes = model.Networks.Count;
        foreach (TwinEvent one in events)
        {
            (int index, int lane) = (model.IndexOf(one.Site), model.LaneOf(one.Item));
            LaneFields site = open[index] = open[index] == state.Open[index] ? open[index].Copy() : open[index];
            if (one.Type == EventType.Count)
            {
                // The shelf already shows this step's earlier sales and receipts, which the step will book again.
                site.Edit(Field.Counted, lanes)[lane] = 1;
                site.Edit(Field.Opening, lanes)[lane] = one.Quantity + site[Field.Demand, lane] - site[Field.Received, lane];
            }
            else
            {
                site.Edit(one.Type switch { EventType.Sale => Field.Demand, EventType.Receipt => Field.Received, _ => Field.WrittenOff }, lanes)[lane] += one.Quantity;
            }
        }

        return state with { Open = open, Events = state.Events + events.Length };
    }

    private static void Check(TwinModel model, TwinEvent one)
    {
        if (one.Id.Length is 0 or > LongestId || one.Id.Any(char.IsControl))
        {
            throw new BadInputException($"its id must be 1 to {LongestId} printable characters. Use the number that your own system gave it.");
        }

        TwinLimits.InRange("quantity", one.Quantity, 0, LargestQuantity);
        Site site = model.Networks[model.LaneOf(one.Item)].Sites[model.IndexOf(one.Site)];
        string? reason = one.Type switch
        {
            EventType.Sale when model.Definition.Demand != DemandSource.Observed => "this twin makes its own demand. Send sales to a twin with \"demand\": \"observed\".",
            EventType.Sale when site.Demand is null => $"site \"{site.Id}\" has no customers. Give it a demand in the scenario, or name the site that sold.",
            EventType.Receipt or EventType.WriteOff when model.Definition.Receipts != ReceiptSource.Observed =>
                "this twin receives goods when they are due. Send receipts to a twin with \"receipts\": \"observed\".",
            _ => null,
        };
        if (reason is not null)
        {
            throw new BadInputException(reason);
        }
    }

    private static void CheckTime(TwinModel model, int openStep, TwinEvent one)
    {
        string? remedy = one.Step > openStep ? "Advance the twin first."
            : one.Step < openStep && one.Type == EventType.Count ? "Stock has moved since that count: count again."
            : one.Step < openStep && model.Definition.LateEvents == LateEvents.Refuse ? "This twin refuses late events: send it without a step to count it now."
            : null;
        if (remedy is not null)
        {
            throw new RefusedException(Refusal.Conflict, $"Event \"{one.Id}\" is for step {one.Step}, and step {openStep} is open. {remedy} No event of this batch was stored.");
        }
    }

    private static string Digest(TwinEvent one, int lane) =>
        Convert.ToHexStringLower(XxHash32.Hash(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{(int)one.Type} {one.Quantity:R} {lane} {one.Site}"))));
}
