using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace SupplyGrains.Server;

/// <summary>Answers every failure as problem+json (RFC 9457), with the cause and the remedy in <c>detail</c>.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    public static Task WriteAsync(HttpContext context, int status, string detail)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        return Results.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and int status })
            {
                await WriteAsync(context, status, Explain(context, status));
            }
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            (int status, string detail) = Explain(context, error is AggregateException ? error.GetBaseException() : error);
            if (status == StatusCodes.Status500InternalServerError)
            {
                LogFailure(error, context.Request.Path);
            }

            await WriteAsync(context, status, detail);
        }
    }

    private static (int Status, string Detail) Explain(HttpContext context, Exception error) => error switch
    {
        BadInputException => (StatusCodes.Status400BadRequest, error.Message),
        RefusedException { Reason: Refusal.NotFound } => (StatusCodes.Status404NotFound, error.Message),
        RefusedException { Reason: Refusal.Conflict } => (StatusCodes.Status409Conflict, error.Message),
        RefusedException { Reason: Refusal.TooLarge } => (StatusCodes.Status413PayloadTooLarge, error.Message),
        RefusedException { Reason: Refusal.Busy } => (StatusCodes.Status429TooManyRequests, error.Message),
        RefusedException => (StatusCodes.Status503ServiceUnavailable, error.Message),
        BadHttpRequestException { InnerException: JsonException json } => (StatusCodes.Status400BadRequest, $"The body is wrong at {json.Path ?? "$"}: {Cause(json)} See /openapi.json."),
        BadHttpRequestException when error.Message.Contains("body", StringComparison.Ordinal) && context.Request.ContentLength is null or 0 && context.Request.Headers.TransferEncoding.Count == 0 =>
            (StatusCodes.Status400BadRequest, "The request has no body. See /openapi.json."),
        BadHttpRequestException { StatusCode: StatusCodes.Status400BadRequest } => (StatusCodes.Status400BadRequest, $"{error.Message} See /openapi.json."),
        BadHttpRequestException bad => (bad.StatusCode, Explain(context, bad.StatusCode)),
        TimeoutException or OrleansException or ClusterUnavailableException or LostWorkException => (StatusCodes.Status503ServiceUnavailable, "The cluster did not answer in time. Send the request again."),
        _ => (StatusCodes.Status500InternalServerError, "The server failed, and its log has the details. Send the request again."),
    };

    private static string Explain(HttpContext context, int status) => status switch
    {
        StatusCodes.Status413PayloadTooLarge => $"The body is larger than {context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize >> 20} MiB. Send less at a time.",
        StatusCodes.Status415UnsupportedMediaType => "The body must be JSON. Send the header \"Content-Type: application/json\".",
        _ => $"{context.Request.Method} {context.Request.Path} cannot be served. See /openapi.json for the routes.",
    };

    // The serializer's own words name .NET types.
    private static string Cause(JsonException error) => error.Message switch
    {
        var text when text.Contains("could not be mapped", StringComparison.Ordinal) => "this key is unknown.",
        var text when text.Contains("missing required", StringComparison.Ordinal) => $"it lacks {text[(text.LastIndexOf(':') + 1)..].Trim(' ', '.')}.",
        var text when text.Contains("SupplyGrains", StringComparison.Ordinal) || text.Contains("System.", StringComparison.Ordinal) => "this value is of the wrong kind, or not one of the choices.",
        var text => text.Split(" Path:")[0],
    };

    [LoggerMessage(LogLevel.Error, "{Path} failed")]
    private partial void LogFailure(Exception error, PathString path);
}
