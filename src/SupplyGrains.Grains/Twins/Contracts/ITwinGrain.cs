using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>A scenario that stays alive. Its key is the twin's id. Any call may be repeated.</summary>
[Alias("twin")]
internal interface ITwinGrain : IGrainWithStringKey
{
    /// <summary>False if the twin exists with this very definition.</summary>
    [Alias("create")]
    [ResponseTimeout("00:05:00")]
    Task<bool> Create(TwinDefinition definition);

    [Alias("delete")]
    Task Delete();

    /// <summary>Loads the twin if need be, which sets its clock and its search going. Returns whether its clock runs.</summary>
    [Alias("wake")]
    Task<bool> Wake();

    [Alias("record")]
    Task<Acknowledgement> Record([Immutable] TwinEvent[] events);

    /// <summary>Works toward the step for a moment, and returns the last closed step.</summary>
    [Alias("advance")]
    Task<int> Advance(int toStep);

    [Alias("obey")]
    Task Obey(TwinCommand command);

    /// <param name="sumItems">One entry for each site, in place of one for each site and item.</param>
    [Alias("view")]
    Task<TwinView> View(string? site, string? item, bool sumItems);

    /// <param name="step">Null is the last closed step.</param>
    [Alias("orders")]
    Task<OrderList> Orders(int? step, string? item, int most);

    [Alias("alerts")]
    Task<AlertList> Alerts(string? item, int most);

    [Alias("history")]
    Task<StepView[]> History(string site, string? item);

    [Alias("changes")]
    Task<PolicyChanges> Changes(int version, int most);

    [Alias("what-if")]
    [ResponseTimeout("00:05:00")]
    Task<WhatIfResult> WhatIf(Guid question, WhatIfRequest request, CancellationToken cancellation);
}
