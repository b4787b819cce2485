using System.Text;
using Dispatch.Fleet.Rows;
using Dispatch.Formats.Sites;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Dispatch.Service.Storage;

/// <summary>
/// The EF Core model of the tables, for both PostgreSQL and SQLite. Read from it freely; write through <see cref="FleetStore"/>.
/// </summary>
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

    public DbSet<NumberGapRow> NumberGaps => Set<NumberGapRow>();

    public Task<HeadRow> ReadHeadAsync() => Head.SingleAsync();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<Enum>().HaveConversion<string>();

    // The fleet gives out every id and number itself, so the database generates none.
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        Configure(modelBuilder.Entity<HeadRow>());
        Configure(modelBuilder.Entity<SiteRow>());
        Configure(modelBuilder.Entity<RobotRow>());
        Configure(modelBuilder.Entity<VehicleRow>());
        Configure(modelBuilder.Entity<ZoneRow>());
        Configure(modelBuilder.Entity<TaskRow>());
        Configure(modelBuilder.Entity<ObservationRow>());
        Configure(modelBuilder.Entity<KeyRow>());
        Configure(modelBuilder.Entity<AlertRow>());
        Configure(modelBuilder.Entity<EventRow>());
        Configure(modelBuilder.Entity<NumberGapRow>());
    }

    private static void Configure(EntityTypeBuilder<HeadRow> head)
    {
        head.Property(row => row.Id).ValueGeneratedNever();
        head.HasData(new HeadRow());
    }

    private static void Configure(EntityTypeBuilder<SiteRow> sites)
    {
        sites.Ignore(row => row.PreparedGraph);
        sites.Property(row => row.Id).ValueGeneratedNever();
        sites.Property(row => row.Site).HasConversion(site => SiteJson.Write(site), json => SiteJson.Read(Encoding.UTF8.GetBytes(json)));
    }

    private static void Configure(EntityTypeBuilder<RobotRow> robots)
    {
        robots.Property(row => row.Route).IsStoredAsJson();
        robots.Property(row => row.BatteryRecord).IsStoredAsJson();
        robots.Property(row => row.FailedCharge).IsStoredAsJson();
        robots.Property(row => row.Headway).IsStoredAsJson();
    }

    private static void Configure(EntityTypeBuilder<VehicleRow> vehicles) => vehicles.Property(row => row.Session).IsStoredAsJson();

    private static void Configure(EntityTypeBuilder<ZoneRow> zones)
    {
        zones.Property(row => row.Evidence).IsStoredAsJson();
        zones.Property(row => row.History).IsStoredAsJson();
        zones.Property(row => row.Estimate).IsStoredAsJson();
        zones.Property(row => row.Pattern).IsStoredAsJson();
        zones.Property(row => row.Sensor).IsStoredAsJson();
        zones.Property(row => row.Place).IsStoredAsJson();
    }

    private static void Configure(EntityTypeBuilder<TaskRow> tasks)
    {
        tasks.Ignore(row => row.Progress);
        tasks.Property(row => row.Assignment).IsStoredAsJson();
        tasks.Property(row => row.Failure).IsStoredAsJson();
        tasks.Property(row => row.CutOffBy).IsStoredAsJson();
        tasks.HasIndex(row => row.Number);
        tasks.HasIndex(row => row.Revision);
        tasks.HasIndex(row => new { row.Status, row.Number });
    }

    private static void Configure(EntityTypeBuilder<ObservationRow> observations)
    {
        observations.HasKey(row => row.Number);
        observations.Property(row => row.Number).ValueGeneratedNever();
    }

    private static void Configure(EntityTypeBuilder<KeyRow> keys)
    {
        // The default is for keys that were stored before keys had roles. EF would also put it in place of any role that equals
        // the sentinel, so the sentinel is a value that no role has.
        const Role noRole = (Role)(-1);
        keys.Property(row => row.Role).HasDefaultValue(Role.Admin).HasSentinel(noRole);
    }

    private static void Configure(EntityTypeBuilder<AlertRow> alerts)
    {
        alerts.HasKey(row => row.Number);
        alerts.Property(row => row.Number).ValueGeneratedNever();
        alerts.HasIndex(row => row.Revision);
    }

    private static void Configure(EntityTypeBuilder<EventRow> events)
    {
        events.HasKey(row => row.Number);
        events.Property(row => row.Number).ValueGeneratedNever();
        events.HasIndex(row => row.Task);
    }

    private static void Configure(EntityTypeBuilder<NumberGapRow> gaps)
    {
        gaps.HasKey(row => row.After);
        gaps.Property(row => row.After).ValueGeneratedNever();
        gaps.HasIndex(row => row.Before);
    }
}
