using System.Globalization;
using System.Net.Http.Headers;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;

namespace Dispatch.Service.Webhooks;

/// <summary>Makes one attempt to send one event. It goes only to the webhook's URL, and the answer's body is not read.</summary>
internal sealed class WebhookSender(WebhookSettings settings, TimeProvider clock) : IDisposable
{
    private const int MaxDiscardedAnswerBytes = 64 * 1024;

    private readonly HttpClient client = new(CreateHandler()) { Timeout = settings.Timeout };

    /// <returns>Null if the receiver took the event.</returns>
    public async Task<DeliveryFailure?> SendAsync(string url, string secret, EventRow row, CancellationToken cancellation)
    {
        try
        {
            using var request = CreateSignedRequest(url, secret, row);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (response.IsSuccessStatusCode)
            {
                return null;
            }

            return DeliveryFailure.Of(response, clock.GetUtcNow());
        }
        catch (HttpRequestException failure)
        {
            // The exception's message is left out, because it can quote whatever the receiver sent.
            return new DeliveryFailure($"it gave no answer: {failure.HttpRequestError}", FailureKind.Away);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new DeliveryFailure("it did not answer in time", FailureKind.Away);
        }
    }

    public void Dispose() => client.Dispose();

    private static SocketsHttpHandler CreateHandler() => new()
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        UseCookies = false,
        MaxResponseDrainSize = MaxDiscardedAnswerBytes,

        // No connection is reused. Simple receivers close one without saying so, and the next event would fail and wait for a retry.
        PooledConnectionLifetime = TimeSpan.Zero,
    };

    private HttpRequestMessage CreateSignedRequest(string url, string secret, EventRow row)
    {
        // The time keeps the id unique even when a restored backup gives out a number again.
        var id = FormattableString.Invariant($"evt_{row.Number}_{row.At.ToUnixTimeMilliseconds()}");
        var sentAt = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var body = EventMessage.Of(row).ToJson();
        return new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { "user-agent", "Dispatch" },
                { "webhook-id", id },
                { "webhook-timestamp", sentAt },
                { "webhook-signature", WebhookSignature.Of(secret, id, sentAt, body) },
            },
        };
    }
}
