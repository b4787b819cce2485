namespace Dispatch.Service.Reports;

/// <summary>What a report needs to know of a delivered task.</summary>
/// <param name="ReadyAt">When it could first be picked up, which is never before it was submitted.</param>
internal sealed record Delivery(
    string? Robot, DateTimeOffset ReadyAt, DateTimeOffset? PickedUpAt, DateTimeOffset DeliveredAt, DateTimeOffset Deadline);
