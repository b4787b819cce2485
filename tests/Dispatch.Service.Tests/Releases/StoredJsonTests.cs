namespace Dispatch.Service.Tests.Releases;

/// <summary>
/// Today's service reads a release's JSON columns and writes them back whole. Each step has it write rows again, for a reason that
/// leaves the checked columns as they are.
/// </summary>
public class StoredJsonTests
{
    private const int NewCapacity = 9;

    [Theory, ClassData<EachReleasedDatabase>]
    public async Task Json_columns_lose_nothing_when_their_rows_are_written_again(string commit, Db db)
    {
        await using var upgraded = await UpgradedService.StartAsync(commit, db);

        await ChangeCapacitiesAsync(upgraded);
        await AssertRewrittenWholeAsync(upgraded, "vehicles", "session");
        await AssertRewrittenWholeAsync(upgraded, "robots", "route", "battery_record", "failed_charge");

        await CloseZonesAsync(upgraded);
        await AssertRewrittenWholeAsync(upgraded, "zones", "evidence", "history", "estimate");

        await CancelTasksThatHaveNotFailedAsync(upgraded);
        await AssertRewrittenWholeAsync(upgraded, "tasks", "assignment");

        // The round gives the task whose pick failed to its vehicle again.
        upgraded.Service.Advance(UpgradedService.SecondsUntilNothingIsPutOff);
        await upgraded.Service.PlanAsync();
        await AssertRewrittenWholeAsync(upgraded, "tasks", "failure");

        await SendTheSiteBackAsync(upgraded.Service);
        await AssertRewrittenWholeAsync(upgraded, "sites", "site");
    }

    private static async Task ChangeCapacitiesAsync(UpgradedService upgraded)
    {
        var vehicles = await upgraded.ListAsync("vehicles");
        foreach (var vehicle in vehicles)
        {
            var enrolment = new { manufacturer = vehicle["manufacturer"], serialNumber = vehicle["serialNumber"], capacity = NewCapacity };
            (await upgraded.Service.PutAsync($"vehicles/{vehicle["id"]}", enrolment)).Succeeded();
        }

        var vehicleIds = vehicles.Select(vehicle => (string)vehicle["id"]).ToHashSet();
        foreach (var robot in await upgraded.ListAsync("robots"))
        {
            // Registering puts a robot on its node, which would change the route of a robot that is on an edge.
            var id = (string)robot["id"];
            if (robot["edge"] is null && !vehicleIds.Contains(id))
            {
                await upgraded.Service.RegisterAsync(id, (string)robot["node"], NewCapacity);
            }
        }
    }

    private static async Task CloseZonesAsync(UpgradedService upgraded)
    {
        foreach (var (id, row) in upgraded.ReleasedRows["zones"].AsObject())
        {
            if (row["evidence"] is not null)
            {
                (await upgraded.Service.PostAsync($"zones/{id}/close", new { forSeconds = 60, reason = "cleaning" })).Succeeded();
            }
        }
    }

    private static async Task CancelTasksThatHaveNotFailedAsync(UpgradedService upgraded)
    {
        foreach (var (id, row) in upgraded.ReleasedRows["tasks"].AsObject())
        {
            if (row["finished_at"] is null && row["failure"] is null)
            {
                (await upgraded.Service.PostAsync($"tasks/{id}/cancel")).Succeeded();
            }
        }
    }

    private static async Task SendTheSiteBackAsync(TestService service)
    {
        var site = (await service.GetAsync("site")).Succeeded();
        (await service.PutAsync("site", site.Text)).Succeeded();
    }

    private static async Task AssertRewrittenWholeAsync(UpgradedService upgraded, string table, params string[] columns)
    {
        var todaysRows = (await upgraded.Database.ReadAsync())[table];
        List<string> losses = [];
        HashSet<string> rewrittenColumns = [];
        foreach (var (key, released) in upgraded.ReleasedRows[table].AsObject())
        {
            var today = todaysRows[key];
            var isRewritten = (long)today["revision"] > (long)released["revision"];
            foreach (var column in columns.Where(column => isRewritten && released[column] is not null))
            {
                rewrittenColumns.Add(column);
                losses.AddRange(JsonLosses.Find(released[column], today[column], $"{table}[{key}].{column}"));
            }
        }

        Release.AssertKept(losses);
        Assert.Equal(columns.Order(), rewrittenColumns.Order());
    }
}
