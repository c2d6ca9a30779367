namespace SupplyGrains.Grains;

internal enum FlowMode
{
    Regular,
    Emergency,
    Transshipment,
}

internal enum AlertKind
{
    StockOut,
    Overdue,
    FillRate,
    UnexpectedReceipt,
    Proposal,
    Clock,
}

/// <summary>A twin as its last closed step left it.</summary>
/// <param name="Step">The last closed step.</param>
/// <param name="Proposal">The policy version that waits for approval.</param>
[GenerateSerializer, Immutable, Alias("twin-view")]
internal sealed record TwinView(
    string Id, string Name, int Step, int StepsPerPeriod, ClockKind Clock, bool Running, double? SecondsPerPeriod, DemandSource Demand, ReceiptSource Receipts,
    long Events, double TotalCost, int PolicyVersion, int? Proposal, ReplanView? Replanning, string? LastReplan, string[] Items, SiteView[] Sites, Flow[] Flows);

/// <summary>One item at one site, or the sum over its items.</summary>
/// <param name="OpenDemand">Sales of the open step, which join the totals when it closes.</param>
/// <param name="Owed">To the sites below.</param>
/// <param name="Policy">Null in a sum over several items.</param>
[GenerateSerializer, Immutable, Alias("site-view")]
internal sealed record SiteView(
    string Site, string? Item, SiteKind Kind, double OnHand, double OnOrder, double Backorders, double Owed, double Overdue, double OpenDemand,
    double TotalDemand, double TotalSold, double TotalLost, double TotalCost, double? FillRate, double? FillRateTarget,
    double? ReorderPoint, double OrderUpTo, bool Echelon, Policy? Policy);

/// <summary>Units of all items that were shipped on one link. It is stored as it is.</summary>
[GenerateSerializer, Immutable, Alias("flow")]
internal sealed record Flow(string From, string To, FlowMode Mode, double Total, double LastStep);

[GenerateSerializer, Immutable, Alias("replan-view")]
internal sealed record ReplanView(string Reason, double Progress);

/// <summary>An order that the policy placed, and why: the position was at or below the reorder point.</summary>
[GenerateSerializer, Immutable, Alias("order-view")]
internal sealed record OrderView(int Step, string Site, string? Item, string From, FlowMode Mode, double Quantity, double Position, double? ReorderPoint, double OrderUpTo, int PolicyVersion);

[GenerateSerializer, Immutable, Alias("order-list")]
internal sealed record OrderList(int Step, int Count, OrderView[] Orders);

[GenerateSerializer, Immutable, Alias("alert")]
internal sealed record Alert(AlertKind Kind, string? Site, string? Item, double? Quantity, string Text);

[GenerateSerializer, Immutable, Alias("alert-list")]
internal sealed record AlertList(int Count, Alert[] Alerts);

/// <summary>One site at the end of one step.</summary>
[GenerateSerializer, Immutable, Alias("step-view")]
internal sealed record StepView(int Step, double Demand, double Sold, double Ordered, double Received, double OnHand, double OnOrder, double? ReorderPoint, double OrderUpTo);
