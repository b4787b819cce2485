using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Refuses an XML node that is too long. The XML reader holds a whole node in memory, however long it is.</summary>
internal sealed class NodeLimitedStream(Stream content) : Stream
{
    private const int MaxNodeBytes = ByteSize.Megabyte;

    private int nodeBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public void StartNode() => nodeBytes = 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (nodeBytes > MaxNodeBytes)
        {
            throw TaskListLimits.Exceeded(MaxNodeBytes, "bytes in one cell or XML tag", "shorten it");
        }

        var length = content.Read(buffer, offset, count);
        nodeBytes += length;
        return length;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            content.Dispose();
        }

        base.Dispose(disposing);
    }
}
