namespace Dispatch.Service.Webhooks;

/// <summary>Why one attempt to send an event to a webhook failed.</summary>
/// <param name="IsRefusal">The receiver itself turned the event down, as opposed to being away or busy.</param>
internal sealed record DeliveryFailure(string Cause, bool IsRefusal);
