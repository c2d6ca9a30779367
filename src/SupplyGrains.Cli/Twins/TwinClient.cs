using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SupplyGrains.Grains;

namespace SupplyGrains.Cli;

/// <summary>Calls a server's twin routes. Every request that it makes is safe to repeat, so it outlasts a restart.</summary>
internal sealed class TwinClient : IDisposable
{
    private const int MostAttempts = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly HttpClient http;
    private bool reached;

    public TwinClient(string server, string? token)
    {
        if (!Uri.TryCreate(server.TrimEnd('/') + "/api/", UriKind.Absolute, out Uri? address) || address.Scheme is not ("http" or "https"))
        {
            throw new BadInputException($"--server cannot be \"{server}\". Write it like {Server.ServerSettings.DefaultUrl}.");
        }

        http = new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback, AllowAutoRedirect = false }) { BaseAddress = address, Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
    }

    public static string PathOf(string twin, string rest = "") => $"twins/{Uri.EscapeDataString(twin)}{rest}";

    public async Task<JsonNode> GetAsync(string path, CancellationToken cancellation) => JsonNode.Parse(await SendAsync(path, null, cancellation))!;

    public async Task<JsonNode> PostAsync<T>(string path, T body, CancellationToken cancellation) => JsonNode.Parse(await SendAsync(path, ApiJson.Write(body), cancellation))!;

    /// <param name="json">Null for a GET.</param>
    public async Task<string> SendAsync(string path, string? json, CancellationToken cancellation)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json") };

                // A body that is too large is then refused before it is sent.
                request.Headers.ExpectContinue = json?.Length > Server.Api.MostBytes / 4;
                using HttpResponseMessage response = await http.SendAsync(request, cancellation);
                string text = await response.Content.ReadAsStringAsync(cancellation);
                reached = true;
                bool passing = response.StatusCode is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
                if (response.IsSuccessStatusCode || !passing || attempt == MostAttempts)
                {
                    return response.IsSuccessStatusCode ? text : throw (passing ? new IOException(Detail(response, text)) : new BadInputException(Detail(response, text)));
                }
            }
            catch (HttpRequestException error) when (!reached || attempt == MostAttempts)
            {
                throw new IOException($"The server at {http.BaseAddress!.GetLeftPart(UriPartial.Authority)} does not answer: {error.Message.TrimEnd('.')}. Start it with \"supplygrains serve\", or name another with --server.");
            }
            catch (HttpRequestException)
            {
                // It answered before, so it may be restarting.
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    private static string Detail(HttpResponseMessage response, string text) => response.Content.Headers.ContentType?.MediaType == "application/problem+json"
        && JsonSerializer.Deserialize<JsonNode>(text)?["detail"] is { } detail ? detail.ToString() : $"The server answered {(int)response.StatusCode} {response.ReasonPhrase}. Check --server.";
}
