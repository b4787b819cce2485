namespace Dispatch.Fleet.State;

/// <summary>The kinds of thing that an alert can be about.</summary>
internal enum AlertSubjectKind
{
    Fleet,
    Robot,
    Task,
    Zone,
}

/// <summary>Something that alerts can be about: a robot, a task, a zone, or the fleet as a whole.</summary>
internal readonly record struct AlertSubject(AlertSubjectKind Kind, string Id)
{
    public static AlertSubject Fleet { get; } = new(AlertSubjectKind.Fleet, "");

    public static AlertSubject Robot(string id) => new(AlertSubjectKind.Robot, id);

    public static AlertSubject Task(string id) => new(AlertSubjectKind.Task, id);

    public static AlertSubject Zone(string id) => new(AlertSubjectKind.Zone, id);

    /// <summary>All that an alert names. An alert that names nothing is about the fleet.</summary>
    public static IEnumerable<AlertSubject> Of(string? robot, string? task, string? zone)
    {
        if (robot is not null)
        {
            yield return Robot(robot);
        }

        if (task is not null)
        {
            yield return Task(task);
        }

        if (zone is not null)
        {
            yield return Zone(zone);
        }

        if (robot is null && task is null && zone is null)
        {
            yield return Fleet;
        }
    }
}
