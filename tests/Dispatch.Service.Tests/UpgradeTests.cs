using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Tests;

public class UpgradeTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_fleet_stored_in_the_first_tables_carries_on(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");
        await using (var tables = service.Part<Database>().Open())
        {
            await tables.Database.MigrateAsync(tables.Database.GetMigrations().First(), TestContext.Current.CancellationToken);
        }

        await service.RestartAsync();

        Assert.Equal(1, (await service.GetAsync("robots/r1")).Number("speedFactor"));
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t1"))["status"]);
    }
}
