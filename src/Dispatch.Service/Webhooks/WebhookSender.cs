using System.Globalization;
using System.Net.Http.Headers;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;

namespace Dispatch.Service.Webhooks;

/// <param name="IsRefusal">The receiver itself turned the event down, as opposed to being away or busy.</param>
internal sealed record DeliveryFailure(string Cause, bool IsRefusal);

/// <summary>Makes one attempt at one event. It goes only to the admin's URL, and of the answer only the status is read.</summary>
internal sealed class WebhookSender(WebhookSettings settings, TimeProvider clock) : IDisposable
{
    private readonly HttpClient client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        UseCookies = false,
        MaxResponseDrainSize = 64 * 1024,

        // Simple receivers close a connection without saying so, and an event sent on it would wait out a back-off.
        PooledConnectionLifetime = TimeSpan.Zero,
    })
    {
        Timeout = settings.Timeout,
    };

    /// <returns>Null if the receiver took it.</returns>
    public async Task<DeliveryFailure?> SendAsync(WebhookRow webhook, EventRow happening, CancellationToken cancellation)
    {
        try
        {
            using var request = Sign(webhook, happening);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            var status = (int)response.StatusCode;
            return response.IsSuccessStatusCode
                ? null : new($"it answered {status}", IsRefusal: status is not (408 or 429 or 502 or 503 or 504));
        }
        catch (HttpRequestException failure)
        {
            // The exception's message can quote the receiver's bytes.
            return new($"it gave no answer: {failure.HttpRequestError}", IsRefusal: false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new("it did not answer in time", IsRefusal: false);
        }
    }

    public void Dispose() => client.Dispose();

    private HttpRequestMessage Sign(WebhookRow webhook, EventRow happening)
    {
        // The time keeps the id unique even when a restored backup gives out a number again.
        var id = FormattableString.Invariant($"evt_{happening.Number}_{happening.At.ToUnixTimeMilliseconds()}");
        var sentAt = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var body = EventMessage.Of(happening).ToJson();
        return new(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { "user-agent", "Dispatch" },
                { "webhook-id", id },
                { "webhook-timestamp", sentAt },
                { "webhook-signature", WebhookSignature.Of(webhook.Secret, id, sentAt, body) },
            },
        };
    }
}
