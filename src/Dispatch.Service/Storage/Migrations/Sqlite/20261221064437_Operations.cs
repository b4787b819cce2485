using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Operations : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "closed_reason",
                table: "zones",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "closed_until",
                table: "zones",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "late_warned_at",
                table: "tasks",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "pinned_to",
                table: "tasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "relocated_to",
                table: "tasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "to_be_returned",
                table: "tasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "ward",
                table: "tasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "out_of_service",
                table: "robots",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "stalled",
                table: "robots",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "told_to_move_at",
                table: "robots",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "revoked_at",
                table: "keys",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "role",
                table: "keys",
                type: "TEXT",
                nullable: false,
                defaultValue: "Admin");

            migrationBuilder.AddColumn<string>(
                name: "subject",
                table: "keys",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "epoch",
                table: "head",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "pruned_through",
                table: "head",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<string>(
                name: "actor",
                table: "events",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "actor_role",
                table: "events",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ward",
                table: "events",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "alerts",
                columns: table => new
                {
                    number = table.Column<long>(type: "INTEGER", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    message = table.Column<string>(type: "TEXT", nullable: false),
                    raised_at = table.Column<long>(type: "INTEGER", nullable: false),
                    robot = table.Column<string>(type: "TEXT", nullable: true),
                    task = table.Column<string>(type: "TEXT", nullable: true),
                    zone = table.Column<string>(type: "TEXT", nullable: true),
                    acknowledged_at = table.Column<long>(type: "INTEGER", nullable: true),
                    acknowledged_by = table.Column<string>(type: "TEXT", nullable: true),
                    cleared_at = table.Column<long>(type: "INTEGER", nullable: true),
                    revision = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_alerts", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "webhooks",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false),
                    url = table.Column<string>(type: "TEXT", nullable: false),
                    secret = table.Column<string>(type: "TEXT", nullable: false),
                    types = table.Column<string>(type: "TEXT", nullable: false),
                    delivered_through = table.Column<long>(type: "INTEGER", nullable: false),
                    failures_in_a_row = table.Column<int>(type: "INTEGER", nullable: false),
                    retry_at = table.Column<long>(type: "INTEGER", nullable: true),
                    last_failure = table.Column<string>(type: "TEXT", nullable: true),
                    removed = table.Column<bool>(type: "INTEGER", nullable: false),
                    revision = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_webhooks", x => x.id);
                });

            migrationBuilder.UpdateData(
                table: "head",
                keyColumn: "id",
                keyValue: 1,
                columns: new[] { "epoch", "pruned_through" },
                values: new object[] { 0L, 0L });

            migrationBuilder.CreateIndex(
                name: "ix_alerts_revision",
                table: "alerts",
                column: "revision");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "alerts");

            migrationBuilder.DropTable(
                name: "webhooks");

            migrationBuilder.DropColumn(
                name: "closed_reason",
                table: "zones");

            migrationBuilder.DropColumn(
                name: "closed_until",
                table: "zones");

            migrationBuilder.DropColumn(
                name: "late_warned_at",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "pinned_to",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "relocated_to",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "to_be_returned",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "ward",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "out_of_service",
                table: "robots");

            migrationBuilder.DropColumn(
                name: "stalled",
                table: "robots");

            migrationBuilder.DropColumn(
                name: "told_to_move_at",
                table: "robots");

            migrationBuilder.DropColumn(
                name: "revoked_at",
                table: "keys");

            migrationBuilder.DropColumn(
                name: "role",
                table: "keys");

            migrationBuilder.DropColumn(
                name: "subject",
                table: "keys");

            migrationBuilder.DropColumn(
                name: "epoch",
                table: "head");

            migrationBuilder.DropColumn(
                name: "pruned_through",
                table: "head");

            migrationBuilder.DropColumn(
                name: "actor",
                table: "events");

            migrationBuilder.DropColumn(
                name: "actor_role",
                table: "events");

            migrationBuilder.DropColumn(
                name: "ward",
                table: "events");
        }
    }
}
