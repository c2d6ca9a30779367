using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace SupplyGrains.Server;

/// <summary><c>optimize</c> over HTTP.</summary>
internal static class PlanRoutes
{
    public static void MapPlans(this IEndpointRouteBuilder api)
    {
        RouteGroupBuilder plans = api.MapGroup("/plans").WithTags("Plans");
        plans.MapPost("", StartAsync).TakesFiles().WithSummary("Start to optimize a scenario.");
        plans.MapGet("/{id:guid}", ViewAsync).WithSummary("A plan's progress, and its summary once it has ended.");
        plans.MapPost("/{id:guid}/cancel", CancelAsync).WithSummary("Stop a plan's search.");
        plans.MapGet("/{id:guid}/{file}", FileAsync).Produces<string>(contentType: "text/csv", additionalContentTypes: ["application/json", "text/html"])
            .WithSummary("Download policies.csv, result.json or report.html.");
    }

    private static async Task<Accepted<PlanView>> StartAsync(PlanRequest request, IGrainFactory grains, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        await Retry.CallAsync(() => grains.GetGrain<IPlanGrain>(id).Start(request), cancellation);
        return TypedResults.Accepted($"/api/plans/{id}", await ViewAsync(id, grains, cancellation));
    }

    private static Task<PlanView> ViewAsync(Guid id, IGrainFactory grains, CancellationToken cancellation) => Retry.CallAsync(grains.GetGrain<IPlanGrain>(id).View, cancellation);

    private static async Task<PlanView> CancelAsync(Guid id, IGrainFactory grains, CancellationToken cancellation)
    {
        await Retry.CallAsync(grains.GetGrain<IPlanGrain>(id).Cancel, cancellation);
        return await ViewAsync(id, grains, cancellation);
    }

    private static async Task<IResult> FileAsync(Guid id, string file, IPlanStore store) => Api.Download(file, (await store.OutcomeAsync(id))?.Files.GetValueOrDefault(file)
        ?? throw new RefusedException(Refusal.NotFound, "There is no such file. A plan that is done has policies.csv, result.json and report.html."));
}
