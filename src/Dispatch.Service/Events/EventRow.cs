using Dispatch.Service.Access;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Events;

/// <summary>Something that happened, stored by the commit that made it so.</summary>
/// <param name="Type">The subject and what became of it, such as <c>task.loaded</c>.</param>
internal sealed record EventRow(string Type) : Row, INumbered
{
    public long Number { get; init; }

    public DateTimeOffset At { get; init; }

    public string? Task { get; init; }

    public string? Robot { get; init; }

    public string? Zone { get; init; }

    public string? Node { get; init; }

    public string? Detail { get; init; }

    /// <summary>The ward whose task it concerns.</summary>
    public string? Ward { get; init; }

    /// <summary>The caller whose request made it happen.</summary>
    public string? Actor { get; init; }

    public Role? ActorRole { get; init; }

    public override object Key() => Number;
}
