namespace Dispatch.Service.Tasks;

/// <param name="Type">What happened, such as <c>task.loaded</c>.</param>
/// <param name="Robot">The robot that got the task, had it or lost it.</param>
/// <param name="Node">Where that robot was, or where the load was put.</param>
/// <param name="Actor">Whose request it was; null for the service's own doing.</param>
internal sealed record HistoryEntry(DateTimeOffset At, string Type, string? Robot, string? Node, string? Detail, string? Actor);
