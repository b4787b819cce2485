namespace Dispatch.Fleet.Rows;

/// <summary>Something that needs a person.</summary>
/// <param name="Kind">For programs, such as <c>robotOffline</c>.</param>
/// <param name="Message">For people.</param>
internal sealed record AlertRow(long Number, string Kind, string Message, DateTimeOffset RaisedAt) : Row, INumbered
{
    public string? Robot { get; init; }

    public string? Task { get; init; }

    public string? Zone { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public string? AcknowledgedBy { get; init; }

    /// <summary>When the alert's cause went away.</summary>
    public DateTimeOffset? ClearedAt { get; init; }

    public override object Key() => Number;
}
