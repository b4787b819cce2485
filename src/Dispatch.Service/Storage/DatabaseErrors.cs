using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using static SQLitePCL.raw;

namespace Dispatch.Service.Storage;

/// <summary>Says what the errors of PostgreSQL and SQLite mean for the service.</summary>
internal static class DatabaseErrors
{
    /// <summary>The database's own error, which EF may have wrapped in others; null if the exception has another cause.</summary>
    public static DbException? FindIn(Exception? exception)
    {
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            if (cause is DbException error)
            {
                return error;
            }
        }

        return null;
    }

    /// <summary>Whether the database works, and has refused a statement that the service should not have sent.</summary>
    public static bool BlamesTheStatement(DbException error) => error switch
    {
        PostgresException postgres => BlamesTheStatement(postgres.SqlState),
        SqliteException sqlite => BlamesTheStatement(sqlite),
        _ => false,
    };

    public static bool IsDiskFull(Exception failure) =>
        FindIn(failure) is PostgresException { SqlState: PostgresErrorCodes.DiskFull } or SqliteException { SqliteErrorCode: SQLITE_FULL };

    private static bool BlamesTheStatement(SqliteException error)
    {
        // As on PostgreSQL, a missing table is an administrator's doing. SQLite has no code for it.
        var lacksTable = error.Message.Contains("no such table", StringComparison.Ordinal);
        return !lacksTable && error.SqliteErrorCode is SQLITE_ERROR or SQLITE_TOOBIG or SQLITE_CONSTRAINT or SQLITE_MISMATCH;
    }

    private static bool BlamesTheStatement(string sqlState)
    {
        // These two come of what an administrator does, such as loading a backup, and end when that is put right.
        if (sqlState is PostgresErrorCodes.InsufficientPrivilege or PostgresErrorCodes.UndefinedTable)
        {
            return false;
        }

        // The classes for a wrong number of rows, a bad value, a broken constraint, a malformed statement and an exceeded program limit.
        var errorClass = sqlState[..2];
        return errorClass is "21" or "22" or "23" or "42" or "54";
    }
}
