using System.Diagnostics;

namespace SupplyGrains.Grains;

/// <summary>
/// Follows regular orders up the network. An order starts a trace, unless an order from below led to it in the same step.
/// Each shipment, in that step or later, is a span under the latest order of the site that gets it.
/// </summary>
internal sealed class OrderTraces(string twin, Facility facility)
{
    private static readonly ActivitySource Source = new(TwinMetrics.Name);

    // By the place of the site below.
    private readonly SortedDictionary<int, (int Step, ActivityContext Context)> orders = [];

    public bool Enabled { get; set; }

    private bool Listens => Enabled && Source.HasListeners();

    public void Received(Letter letter, string? trace)
    {
        if (ActivityContext.TryParse(trace, null, isRemote: true, out ActivityContext context))
        {
            orders[letter.Slot] = (letter.Step, context);
        }
    }

    /// <summary>The context to send with the letter.</summary>
    public string? Sending(Letter letter)
    {
        if (!Listens || (Phase)letter.Phase is not (Phase.Order or Phase.Deliver) || !letter.Lines[0].AnyPositive())
        {
            return null;
        }

        if ((Phase)letter.Phase == Phase.Order)
        {
            return Order(letter.Step, letter.Lines[0]);
        }

        int below = facility.Spec.Links.Below.FindIndex(link => link.Site == letter.To);
        if (orders.TryGetValue(below, out (int Step, ActivityContext Context) order))
        {
            using Activity? span = Start("ship", ActivityKind.Consumer, order.Context, [], letter.Step, letter.Lines[0]);
            span?.SetTag("units_owed", facility.OrderBook!.Owed[below].Sum()).SetTag("steps_waited", letter.Step - order.Step);
        }

        return null;
    }

    /// <summary>An order to an outside source is no letter.</summary>
    public void Closed(int step)
    {
        if (Listens && facility.Spec.Links.Suppliers.Count == 0 && facility.Ordered.AnyPositive())
        {
            Order(step, facility.Ordered);
        }
    }

    private string? Order(int step, double[] units)
    {
        ActivityContext[] causes = [.. orders.Values.Where(order => order.Step == step).Select(order => order.Context)];
        using Activity? span = Start("order", ActivityKind.Producer, causes.FirstOrDefault(), [.. causes.Skip(1).Select(cause => new ActivityLink(cause))], step, units);
        string?[] suppliers = [.. facility.Spec.Segments.Where(segment => units[segment.FirstLane] > 0).Select(segment => segment.Site.Supply.From).Distinct()];
        return span?.SetTag("supplier", string.Join(", ", suppliers.Select(supplier => supplier ?? TwinModel.Outside))).Id;
    }

    private Activity? Start(string name, ActivityKind kind, ActivityContext parent, ActivityLink[] links, int step, double[] units)
    {
        // Whatever call set the step going is not the order's cause.
        Activity.Current = null;
        return Source.StartActivity(name, kind, parent, links: links)
            ?.SetTag("twin", twin).SetTag("site", facility.Spec.Site.Id).SetTag("step", step).SetTag("units", units.Sum()).SetTag("items", units.Count(quantity => quantity > 0));
    }
}
