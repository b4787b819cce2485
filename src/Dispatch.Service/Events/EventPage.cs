using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Events;

/// <summary>The events that one read of the <see cref="EventFeed"/> gives.</summary>
/// <param name="NextPosition">The position to read on from.</param>
/// <param name="HasGap">The position asked for is no longer in the table, so the page is empty and events may have been missed.</param>
internal sealed record EventPage(IReadOnlyList<EventRow> Events, long NextPosition, bool HasGap);
