using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Storage;

/// <summary>Knows whether the store can read and write, and logs the start and the end of each outage.</summary>
/// <remarks>Only the store's loop records outcomes. Any thread may read the properties.</remarks>
internal sealed partial class StoreHealth(ILogger logger)
{
    private volatile bool readsFail;
    private volatile bool writesFail;
    private volatile bool isDiskFull;

    public bool IsFailing => readsFail || writesFail;

    /// <summary>Only a commit ends this. A database may answer reads while it is full, read-only or waiting for a standby.</summary>
    public bool WritesFail => writesFail;

    public bool IsDiskFull => isDiskFull;

    /// <summary>Whether a caller who turns to the database now is likely to wait long, and in vain. A full disk answers at once.</summary>
    public bool IsAway => readsFail || (writesFail && !isDiskFull);

    public void RecordRead() => Record(readFailed: false, writesFail, cause: null);

    /// <param name="diskIsStillFull">A small commit may fit where larger ones do not, and then ends no failure.</param>
    public void RecordCommit(bool diskIsStillFull)
    {
        isDiskFull = diskIsStillFull;
        Record(readFailed: false, writeFailed: diskIsStillFull, cause: null);
    }

    public void RecordFailure(Exception failure, bool wasWrite)
    {
        if (wasWrite)
        {
            isDiskFull = DatabaseErrors.IsDiskFull(failure);
            Record(readFailed: false, writeFailed: true, failure);
        }
        else
        {
            Record(readFailed: true, writesFail, failure);
        }
    }

    private void Record(bool readFailed, bool writeFailed, Exception? cause)
    {
        var wasFailing = IsFailing;
        readsFail = readFailed;
        writesFail = writeFailed;
        if (IsFailing && !wasFailing)
        {
            LogFailing(cause);
        }
        else if (wasFailing && !IsFailing)
        {
            LogRecovered();
        }
    }

    [LoggerMessage(LogLevel.Error, "The database is failing; writes are refused until it recovers", EventName = "CommitFailed")]
    private partial void LogFailing(Exception? failure);

    [LoggerMessage(LogLevel.Information, "The database has recovered", EventName = "Recovered")]
    private partial void LogRecovered();
}
