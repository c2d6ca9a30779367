using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using SupplyGrains.Files;

namespace SupplyGrains.Server;

internal sealed record AdvanceRequest(int ToStep);

/// <param name="Policies">The text of a policies.csv. Sites and items without a row keep their policy.</param>
internal sealed record ProposalRequest(string Policies);

internal sealed record TwinList(string[] Twins);

/// <summary>The twin that a route names, with calls that outlast a silo's death.</summary>
internal readonly record struct TwinCall([FromRoute(Name = "id")] string Id, IGrainFactory Grains, CancellationToken Cancellation)
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(45);

    public ITwinGrain Grain => DefinitionCheck.IsId(Id) ? Grains.GetGrain<ITwinGrain>(Id) : throw new RefusedException(Refusal.NotFound, "There is no such twin. List them with GET /api/twins.");

    public Task<T> AskAsync<T>(Func<ITwinGrain, Task<T>> call)
    {
        ITwinGrain grain = Grain;
        return Retry.CallAsync(() => call(grain), Limit, Cancellation);
    }

    /// <summary>What a change answers with: the sums by site, which stay small however many items there are.</summary>
    public Task<TwinView> SummaryAsync() => AskAsync(twin => twin.View(null, null, sumItems: true));

    public async Task<TwinView> ObeyAsync(TwinAction action, int version = 0, string? policies = null)
    {
        var command = new TwinCommand(Guid.NewGuid(), action, version, policies);
        await AskAsync(async twin =>
        {
            await twin.Obey(command);
            return true;
        });
        return await SummaryAsync();
    }
}

internal static class TwinRoutes
{
    private const int Listed = 1000;

    public static void MapTwins(this IEndpointRouteBuilder api)
    {
        RouteGroupBuilder twins = api.MapGroup("/twins").WithTags("Twins"), twin = twins.MapGroup("/{id}");
        twins.MapGet("", async (ITwinStore store) => new TwinList(await store.ListAsync())).WithSummary("List the twins.");
        twins.MapPost("", CreateAsync).TakesFiles().WithSummary("Create a twin. Sending the same definition again changes nothing.");
        twin.MapGet("", ([AsParameters] TwinCall call, string? site, string? item, [FromQuery(Name = "sum_items")] bool sumItems = false) => call.AskAsync(grain => grain.View(site, item, sumItems)))
            .WithSummary("Stock, totals, policies and flows after the last closed step.");
        twin.MapDelete("", DeleteAsync).WithSummary("Delete a twin and all that it has stored.");
        twin.MapPost("/events", ([AsParameters] TwinCall call, TwinEvent[] events) => call.AskAsync(grain => grain.Record(events)))
            .WithSummary("Store events in the open step: all of them, or none.");
        twin.MapPost("/advance", AdvanceAsync).WithSummary("Close the steps up to one. Repeating it changes nothing.");
        twin.MapPost("/pause", ([AsParameters] TwinCall call) => call.ObeyAsync(TwinAction.Pause)).WithSummary("Stop a paced clock.");
        twin.MapPost("/resume", ([AsParameters] TwinCall call) => call.ObeyAsync(TwinAction.Resume)).WithSummary("Start a paced clock again.");
        twin.MapGet("/orders", ([AsParameters] TwinCall call, int? step, string? item, int limit = int.MaxValue) => call.AskAsync(grain => grain.Orders(step, item, limit)))
            .WithSummary("The orders to place, with their reasons: of the last closed step, or of an earlier one.");
        twin.MapGet("/orders.csv", OrdersCsvAsync).Produces<string>(contentType: "text/csv").WithSummary("The orders to place, as CSV.");
        twin.MapGet("/alerts", ([AsParameters] TwinCall call, string? item, int limit = Listed) => call.AskAsync(grain => grain.Alerts(item, limit))).WithSummary("What needs attention now.");
        twin.MapGet("/history", ([AsParameters] TwinCall call, string site, string? item) => call.AskAsync(grain => grain.History(site, item))).WithSummary("One site's latest steps.");
        twin.MapPost("/what-if", WhatIfAsync).TakesFiles().WithSummary("Run the present state forward with and without a change. The twin is not touched.");
        MapPolicies(twin.MapGroup("").WithTags("Policies"));
    }

    private static void MapPolicies(RouteGroupBuilder twin)
    {
        twin.MapPost("/replan", ([AsParameters] TwinCall call) => call.ObeyAsync(TwinAction.Replan)).WithSummary("Start a search for better policies on recent sales.");
        twin.MapGet("/policies", VersionsAsync).WithSummary("The versions of the policies, newest first.");
        twin.MapPost("/policies", ([AsParameters] TwinCall call, ProposalRequest request) => call.ObeyAsync(TwinAction.Propose, policies: request.Policies)).TakesFiles()
            .WithSummary("Propose policies of your own as the next version.");
        RouteGroupBuilder one = twin.MapGroup("/policies/{version:int}");
        one.MapGet("", ([AsParameters] TwinCall call, int version, int limit = Listed) => call.AskAsync(grain => grain.Changes(version, limit)))
            .WithSummary("Where a version differs from the policies in force.");
        one.MapGet("/policies.csv", PoliciesCsvAsync).Produces<string>(contentType: "text/csv").WithSummary("A version as policies.csv.");
        one.MapPost("/approve", ([AsParameters] TwinCall call, int version) => call.ObeyAsync(TwinAction.Approve, version)).WithSummary("Put a proposal in force from the open step.");
        one.MapPost("/reject", ([AsParameters] TwinCall call, int version) => call.ObeyAsync(TwinAction.Reject, version)).WithSummary("Turn a proposal down.");
        one.MapPost("/restore", ([AsParameters] TwinCall call, int version) => call.ObeyAsync(TwinAction.Restore, version)).WithSummary("Roll back: put a copy of a retired version in force.");
    }

    private static async Task<Results<Created<TwinView>, Ok<TwinView>>> CreateAsync(TwinDefinition definition, IGrainFactory grains, CancellationToken cancellation)
    {
        if (!DefinitionCheck.IsId(definition.Id))
        {
            throw new BadInputException("The id is part of the twin's address. Use 1 to 64 letters, digits, dots, hyphens or underscores, starting with a letter or digit.");
        }

        var call = new TwinCall(definition.Id, grains, cancellation);
        return await call.AskAsync(twin => twin.Create(definition)) ? TypedResults.Created($"/api/twins/{definition.Id}", await call.SummaryAsync()) : TypedResults.Ok(await call.SummaryAsync());
    }

    private static async Task<NoContent> DeleteAsync([AsParameters] TwinCall call)
    {
        await Retry.CallAsync(call.Grain.Delete, call.Cancellation);
        return TypedResults.NoContent();
    }

    private static async Task<TwinView> AdvanceAsync([AsParameters] TwinCall call, AdvanceRequest request)
    {
        while (await call.AskAsync(twin => twin.Advance(request.ToStep)) < request.ToStep)
        {
            call.Cancellation.ThrowIfCancellationRequested();
        }

        return await call.SummaryAsync();
    }

    private static Task<WhatIfResult> WhatIfAsync([AsParameters] TwinCall call, WhatIfRequest request)
    {
        var question = Guid.NewGuid();
        return call.AskAsync(twin => twin.WhatIf(question, request, call.Cancellation));
    }

    private static async Task<IResult> OrdersCsvAsync([AsParameters] TwinCall call, int? step, string? item)
    {
        OrderList orders = await call.AskAsync(twin => twin.Orders(step, item, int.MaxValue));
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        SpreadsheetText.WriteCsv(writer, OrderViews.Rows(orders));
        return Api.Download($"orders-{orders.Step}.csv", writer.ToString());
    }

    private static async Task<PolicyVersion[]> VersionsAsync([AsParameters] TwinCall call, ITwinStore store, int newest = int.MaxValue, int limit = Listed)
    {
        await call.SummaryAsync();
        return await store.VersionsAsync(call.Id, newest, Math.Clamp(limit, 0, Listed));
    }

    private static async Task<IResult> PoliciesCsvAsync([AsParameters] TwinCall call, ITwinStore store, int version) =>
        Api.Download("policies.csv", await store.PoliciesAsync(call.Grain.GetPrimaryKeyString(), version) ?? throw Twin.NoVersion(version));
}
