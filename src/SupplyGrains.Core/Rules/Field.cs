using System.Globalization;

namespace SupplyGrains.Core;

/// <summary>The names of a facility's <see cref="LaneFields"/>. They are stored: add names, and never change one.</summary>
internal static class Field
{
    // What lasts from step to step.
    public const string OnHand = "on_hand";
    public const string OnOrder = "on_order";
    public const string Backorders = "backorders";
    public const string InTransit = "in_transit";
    public const string TotalOwed = "total_owed";
    public const string FastOnOrder = "fast_on_order";
    public const string PeriodSurplus = "period_surplus";
    public const string NextReview = "next_review";
    public const string Overdue = "overdue";

    /// <summary>The step in which the site last fell behind on its deliveries.</summary>
    public const string OverdueSince = "overdue_since";

    // Each is followed by a number: the step in which the goods are due, or the index of a site below.
    public const string Due = "due/";
    public const string FastDue = "fast_due/";
    public const string Owed = "owed/";

    // What happened in one step.
    public const string Demand = "demand";
    public const string Sold = "sold";
    public const string Received = "received";
    public const string Ordered = "ordered";
    public const string Position = "position";
    public const string ReorderPoint = "reorder_point";
    public const string OrderUpTo = "order_up_to";
    public const string Emergency = "emergency";
    public const string EmergencyReorderPoint = "emergency_reorder_point";
    public const string EmergencyOrderUpTo = "emergency_order_up_to";
    public const string Transshipped = "transshipped";
    public const string TransshipmentReorderPoint = "transshipment_reorder_point";
    public const string TransshipmentOrderUpTo = "transshipment_order_up_to";

    /// <summary>The index of the site that lent what was transshipped.</summary>
    public const string Lender = "lender";

    /// <summary>Received, although nothing was on its way.</summary>
    public const string Unexpected = "unexpected";

    // What was observed in one step, besides Demand and Received.
    public const string WrittenOff = "written_off";

    /// <summary>1 where stock was counted.</summary>
    public const string Counted = "counted";

    /// <summary>The stock at the start of the step that the count implies.</summary>
    public const string Opening = "opening";

    private static readonly string[] Tallies = [.. Names.All<Tally>().Select(name => $"total/{name}")];

    public static string Total(Tally tally) => Tallies[(int)tally];

    public static bool IsTotal(string name) => Tallies.Contains(name);

    public static string Numbered(string prefix, int number) => prefix + number.ToString(CultureInfo.InvariantCulture);

    public static int? NumberIn(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.Ordinal) ? int.Parse(name.AsSpan(prefix.Length), CultureInfo.InvariantCulture) : null;
}
