using System.Text;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.Sites;
using Dispatch.Planning.LifeCycle;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>The one model behind both databases. Read from it freely; write through <see cref="FleetStore"/>.</summary>
internal abstract class DispatchDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<HeadRow> Head => Set<HeadRow>();

    public DbSet<SiteRow> Sites => Set<SiteRow>();

    public DbSet<RobotRow> Robots => Set<RobotRow>();

    public DbSet<VehicleRow> Vehicles => Set<VehicleRow>();

    public DbSet<TaskRow> Tasks => Set<TaskRow>();

    public DbSet<ZoneRow> Zones => Set<ZoneRow>();

    public DbSet<ObservationRow> Observations => Set<ObservationRow>();

    public DbSet<EventRow> Events => Set<EventRow>();

    public DbSet<KeyRow> Keys => Set<KeyRow>();

    public DbSet<AlertRow> Alerts => Set<AlertRow>();

    public DbSet<WebhookRow> Webhooks => Set<WebhookRow>();

    public Task<HeadRow> ReadHeadAsync() => Head.SingleAsync();

    /// <summary>The rows that bring a <see cref="FleetState"/> from a revision up to date.</summary>
    public async Task<List<Row>> LiveRowsAfterAsync(long revision)
    {
        return
        [
            .. await After(Zones).ToListAsync(),
            .. await After(Sites).ToListAsync(),
            .. await After(Robots).ToListAsync(),
            .. await After(Vehicles).ToListAsync(),
            .. await After(Keys).ToListAsync(),
            .. await After(Webhooks).ToListAsync(),
            .. await After(Alerts).Where(alert => revision > 0 || alert.ClearedAt == null).ToListAsync(),
            .. revision == 0 ? await OpenAndRecentTasksAsync() : await After(Tasks).OrderBy(task => task.Number).ToListAsync(),
        ];

        IQueryable<TRow> After<TRow>(IQueryable<TRow> rows)
            where TRow : Row => rows.Where(row => row.Revision > revision);
    }

    private async Task<List<TaskRow>> OpenAndRecentTasksAsync()
    {
        TaskState[] openStatuses = [TaskState.Queued, TaskState.Assigned, TaskState.Loaded, TaskState.Returning];
        var open = await Tasks.Where(task => openStatuses.Contains(task.Status)).ToListAsync();
        var recent = await Tasks.OrderByDescending(task => task.Number).Take(RecentTasks.MaxCount).ToListAsync();
        return [.. open.UnionBy(recent, task => task.Id).OrderBy(task => task.Number)];
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<Enum>().HaveConversion<string>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<HeadRow>(head =>
        {
            head.Property(row => row.Id).ValueGeneratedNever();
            head.HasData(new HeadRow());
        });
        modelBuilder.Entity<SiteRow>(site =>
        {
            site.Property(row => row.Id).ValueGeneratedNever();
            site.Property(row => row.Site)
                .HasConversion(value => SiteJson.Write(value), json => SiteJson.Read(Encoding.UTF8.GetBytes(json)));
        });
        modelBuilder.Entity<RobotRow>(robot =>
        {
            robot.Property(row => row.Route).IsStoredAsJson();
            robot.Property(row => row.BatteryRecord).IsStoredAsJson();
            robot.Property(row => row.FailedCharge).IsStoredAsJson();
        });
        modelBuilder.Entity<VehicleRow>().Property(row => row.Session).IsStoredAsJson();
        modelBuilder.Entity<ZoneRow>(zone =>
        {
            zone.Property(row => row.Evidence).IsStoredAsJson();
            zone.Property(row => row.History).IsStoredAsJson();
            zone.Property(row => row.Estimate).IsStoredAsJson();
        });
        modelBuilder.Entity<TaskRow>(task =>
        {
            task.Ignore(row => row.Progress);
            task.Property(row => row.Assignment).IsStoredAsJson();
            task.Property(row => row.Failure).IsStoredAsJson();
            task.HasIndex(row => row.Number);
            task.HasIndex(row => row.Revision);
            task.HasIndex(row => new { row.Status, row.Number });
        });
        modelBuilder.Entity<ObservationRow>(observation =>
        {
            observation.HasKey(row => row.Number);
            observation.Property(row => row.Number).ValueGeneratedNever();
        });
        modelBuilder.Entity<KeyRow>().Property(row => row.Role).HasDefaultValue(Role.Admin).HasSentinel((Role)(-1));
        modelBuilder.Entity<AlertRow>(alert =>
        {
            alert.HasKey(row => row.Number);
            alert.Property(row => row.Number).ValueGeneratedNever();
            alert.HasIndex(row => row.Revision);
        });
        modelBuilder.Entity<EventRow>(happening =>
        {
            happening.HasKey(row => row.Number);
            happening.Property(row => row.Number).ValueGeneratedNever();
            happening.HasIndex(row => row.Task);
        });
    }
}
