using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace SupplyGrains.Server;

/// <summary>Decides who may call: the holder of the token or, without one, programs and pages of this machine's own address.</summary>
internal sealed class Gate(RequestDelegate next, ServerSettings settings)
{
    private readonly byte[]? expected = settings.Token is null ? null : Digest($"Bearer {settings.Token}");

    public Task InvokeAsync(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        HttpRequest request = context.Request;
        bool guarded = request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/metrics");

        // A name that another site points at 127.0.0.1 would make that site's pages look like our own.
        if (expected is null && !ServerSettings.IsLoopback(request.Host.Host))
        {
            return Problems.WriteAsync(context, StatusCodes.Status403Forbidden, "Without an API token, this server answers only to localhost and loopback addresses. Use one of those, or give the server a token.");
        }

        if (guarded && IsFromAnotherSite(request))
        {
            return Problems.WriteAsync(context, StatusCodes.Status403Forbidden, "The request comes from another site's page. Use this server's own page, or call it from a program.");
        }

        if (guarded && expected is not null && !CryptographicOperations.FixedTimeEquals(expected, Digest(request.Headers.Authorization.ToString())))
        {
            headers.WWWAuthenticate = "Bearer";
            return Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, "The API token is missing or wrong. Send the header \"Authorization: Bearer TOKEN\".");
        }

        return next(context);
    }

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    // Fetch metadata comes first, because a proxy may have rewritten the Host header.
    private static bool IsFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() is { Length: > 0 } site
        ? site is not ("same-origin" or "none")
        : request.Headers.Origin.ToString() is { Length: > 0 } origin && !origin.EndsWith($"://{request.Host.Value}", StringComparison.OrdinalIgnoreCase);
}
