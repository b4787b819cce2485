using System.Net;

namespace Dispatch.Service.Webhooks;

/// <summary>What a failed attempt says about the receiver, as Standard Webhooks reads it.</summary>
internal enum FailureKind
{
    /// <summary>The receiver cannot be reached, or is not in service.</summary>
    Away,

    /// <summary>The receiver is under load, and wants fewer requests.</summary>
    Overloaded,

    /// <summary>The receiver itself turned this event down.</summary>
    Refused,

    /// <summary>The receiver wants no more events.</summary>
    Gone,
}

/// <summary>Why one attempt to send an event to a webhook failed.</summary>
/// <param name="RetryAfter">How long the receiver has asked to be left alone; zero if it has not.</param>
internal sealed record DeliveryFailure(string Cause, FailureKind Kind, TimeSpan RetryAfter = default)
{
    private static readonly TimeSpan MaxRetryAfter = TimeSpan.FromDays(1);

    public static DeliveryFailure Of(HttpResponseMessage answer, DateTimeOffset now) =>
        new($"it answered {(int)answer.StatusCode}", KindOf(answer.StatusCode), RetryAfterOf(answer, now));

    private static FailureKind KindOf(HttpStatusCode status) => status switch
    {
        HttpStatusCode.Gone => FailureKind.Gone,
        HttpStatusCode.TooManyRequests or HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout => FailureKind.Overloaded,
        HttpStatusCode.RequestTimeout or HttpStatusCode.ServiceUnavailable => FailureKind.Away,
        _ => FailureKind.Refused,
    };

    /// <summary>The header holds either a number of seconds or a date.</summary>
    private static TimeSpan RetryAfterOf(HttpResponseMessage answer, DateTimeOffset now)
    {
        var header = answer.Headers.RetryAfter;
        var wait = header?.Delta ?? (header?.Date - now) ?? TimeSpan.Zero;
        return TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, MaxRetryAfter.Ticks));
    }
}
