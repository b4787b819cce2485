namespace Dispatch.Formats.TaskLists.Options;

/// <summary>The options from which <see cref="ListChoices"/> are read, as the user wrote them.</summary>
internal sealed record WrittenChoices
{
    public string[]? MapColumn { get; init; }

    public string[]? MapPriority { get; init; }

    public string[]? IgnoreColumn { get; init; }

    public string[]? VolatileColumn { get; init; }

    public string[]? IgnoreRow { get; init; }

    public string? HiddenRows { get; init; }

    public string? StruckRows { get; init; }

    public string? SheetName { get; init; }
}
