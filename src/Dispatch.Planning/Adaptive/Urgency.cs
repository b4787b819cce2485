using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>How much each task counts in a round: ten times more for each step of priority.</summary>
/// <remarks>
/// When higher priorities have had several deliveries in a row, the most overdue task below them comes before everything. So a
/// stream of urgent work cannot starve it, and a backlog of overdue work takes only one turn in five from a stat task.
/// </remarks>
internal sealed class Urgency(Snapshot snapshot)
{
    private const int DeliveriesInARow = 4;
    private const double StarvedWeight = 100_000;

    private readonly Delivery? starved = FindStarved(snapshot);

    public double WeightOf(Delivery delivery) => ReferenceEquals(delivery, starved) ? StarvedWeight : delivery.Priority switch
    {
        Priority.Stat => 100,
        Priority.Urgent => 10,
        _ => 1,
    };

    /// <summary>A full schedule still has room for higher priorities: this many times its limit.</summary>
    public int RoomFactorOf(Delivery delivery) => ReferenceEquals(delivery, starved) ? 4 : 1 + (int)delivery.Priority;

    private static Delivery? FindStarved(Snapshot snapshot)
    {
        var favoured = snapshot.RecentDeliveries.Count < DeliveriesInARow
            ? Priority.Routine
            : snapshot.RecentDeliveries.TakeLast(DeliveriesInARow).Min();
        return favoured == Priority.Routine ? null : snapshot.Queue
            .Where(delivery => snapshot.Robots.Any(robot => robot.Capacity >= delivery.Load && robot.MayFetch(delivery)))
            .Concat(snapshot.Robots.SelectMany(robot => robot.Stops, (_, stop) => stop.Delivery))
            .Where(delivery => delivery.Priority < favoured && delivery.DeadlineSeconds < snapshot.NowSeconds)
            .MinBy(delivery => delivery.DeadlineSeconds);
    }
}
