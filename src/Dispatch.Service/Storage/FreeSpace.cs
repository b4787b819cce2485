using System.Security.Cryptography;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Finds out whether a full disk has room again. A small commit does not show that, since it may fit in a page in use.</summary>
internal static class FreeSpace
{
    private const int TrialBytes = 256 * 1024;

    // No real event has a number below 1.
    private const long TrialNumber = -1;

    public static async Task<bool> HasFreeSpaceAsync(this Database database)
    {
        try
        {
            await WriteTrialAsync(database);
            return true;
        }
        catch (Exception failure) when (DatabaseErrors.FindIn(failure) is not null)
        {
            return false;
        }
    }

    /// <summary>Commits a large row together with its deletion, so that nobody ever sees it.</summary>
    private static async Task WriteTrialAsync(Database database)
    {
        // Random text cannot be compressed.
        var filling = Convert.ToBase64String(RandomNumberGenerator.GetBytes(TrialBytes));
        var trial = new EventRow("trial") { Number = TrialNumber, Detail = filling };

        await using var db = database.OpenForStore();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await database.SaveAsync(db, [new WrittenRow(trial, IsNew: true)]);
        await db.Events.Where(row => row.Number == TrialNumber).ExecuteDeleteAsync();
        await database.CommitAsync(db);
    }
}
