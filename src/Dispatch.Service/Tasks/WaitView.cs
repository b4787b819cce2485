namespace Dispatch.Service.Tasks;

/// <param name="Reason">
/// For programs: <c>blocked</c>, <c>closed</c>, <c>robotOffline</c>, <c>robotOutOfService</c>, <c>robotStalled</c>,
/// <c>robotFault</c>, <c>robotCharging</c>, <c>handoverFailed</c>, <c>notReady</c>, <c>noRobot</c>, <c>tooHeavy</c>, <c>unreachable</c>,
/// <c>schedulesFull</c>, <c>lowBattery</c>, <c>beyondRange</c>, <c>stranded</c>, <c>awaitingPlan</c> or <c>otherStopsFirst</c>.
/// More may be added.
/// </param>
/// <param name="Message">For people.</param>
/// <param name="Zone">The zone that it waits for.</param>
internal sealed record WaitView(string Reason, string Message, string? Zone = null);
