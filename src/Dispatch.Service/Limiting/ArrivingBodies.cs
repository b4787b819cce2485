namespace Dispatch.Service.Limiting;

/// <summary>Bounds the memory of the bodies that have partly arrived.</summary>
/// <remarks>
/// A body that grows always gets its room, and others are dropped to make it. If the newcomer were refused, a few silent senders could
/// fill the room and lock everyone else out.
/// </remarks>
internal sealed class ArrivingBodies(long maxBytes)
{
    /// <summary>A body up to this size is dropped only if no larger one can be.</summary>
    public const int SmallBytes = 128 * 1024;

    private readonly Lock gate = new();

    // In each list, the body that has been silent for longest comes first.
    private readonly LinkedList<Body> small = [];
    private readonly LinkedList<Body> large = [];
    private long heldBytes;

    public long HeldBytes => Interlocked.Read(ref heldBytes);

    /// <summary>Records how much of a body has arrived, and drops other bodies until all fit.</summary>
    public void Grow(Body body, long bytes)
    {
        lock (gate)
        {
            if (body.Dropped.IsCompleted)
            {
                return;
            }

            Release(body);
            while (heldBytes + bytes > maxBytes && (large.First ?? small.First) is { } longestSilent)
            {
                Release(longestSilent.Value);
                longestSilent.Value.Drop();
            }

            var list = bytes > SmallBytes ? large : small;
            body.Place = list.AddLast(body);
            body.Bytes = bytes;
            heldBytes += bytes;
        }
    }

    /// <summary>Frees the room of a body that is complete, or has been given up.</summary>
    public void Release(Body body)
    {
        lock (gate)
        {
            body.Place?.List?.Remove(body.Place);
            heldBytes -= body.Bytes;
            body.Bytes = 0;
        }
    }

    /// <summary>One request's share of the room.</summary>
    internal sealed class Body
    {
        private readonly TaskCompletionSource dropped = new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <summary>Completes if the body has lost its room. Its request must then let go of what has arrived.</summary>
        public Task Dropped => dropped.Task;

        public long Bytes { get; set; }

        public LinkedListNode<Body>? Place { get; set; }

        public void Drop() => dropped.SetResult();
    }
}
