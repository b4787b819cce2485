namespace Dispatch.Fleet.Rows;

/// <summary>Something that happened. It is stored by the same commit as the change that it tells of.</summary>
/// <param name="Type">What the event is about and what became of that, such as <c>task.loaded</c>.</param>
internal sealed record EventRow(string Type) : Row, INumbered
{
    /// <summary>A robot has begun to wait. Reports work out what a zone costs from this type and <see cref="WaitEnded"/>.</summary>
    public const string WaitBegan = "robot.waiting";

    public const string WaitEnded = "robot.doneWaiting";

    public long Number { get; init; }

    public DateTimeOffset At { get; init; }

    public string? Task { get; init; }

    public string? Robot { get; init; }

    public string? Zone { get; init; }

    public string? Node { get; init; }

    public string? Detail { get; init; }

    /// <summary>The ward whose task the event concerns.</summary>
    public string? Ward { get; init; }

    /// <summary>The caller whose request made this happen; null for the service's own doing.</summary>
    public string? Actor { get; init; }

    public Role? ActorRole { get; init; }

    public static EventRow About(RobotRow robot, string type, string? detail = null) =>
        new(type) { Robot = robot.Id, Node = robot.Node, Detail = detail };

    public override object Key() => Number;
}
