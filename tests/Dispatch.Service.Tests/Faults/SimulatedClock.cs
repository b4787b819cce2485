using Microsoft.Extensions.Time.Testing;

namespace Dispatch.Service.Tests.Faults;

internal sealed class SimulatedClock() : FakeTimeProvider(new DateTimeOffset(2030, 1, 7, 9, 0, 0, TimeSpan.Zero))
{
    /// <summary>A round starts its budget's timer after its snapshot and before its commit, so this runs between the two.</summary>
    public Action WhilePlanning { get; set; }

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        if (dueTime == SimulatedService.Settings.PlanningBudget)
        {
            WhilePlanning?.Invoke();
        }

        return timer;
    }
}
