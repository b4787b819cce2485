using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class FailOver : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "disabled_at",
                table: "webhooks",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "secret_replaceable_until",
                table: "webhooks",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "secret_replaceable_until",
                table: "keys",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "lineage",
                table: "head",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "min_route_version",
                table: "head",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "planned_at",
                table: "head",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "number_gaps",
                columns: table => new
                {
                    after = table.Column<long>(type: "bigint", nullable: false),
                    before = table.Column<long>(type: "bigint", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_number_gaps", x => x.after);
                });

            migrationBuilder.UpdateData(
                table: "head",
                keyColumn: "id",
                keyValue: 1,
                columns: new[] { "lineage", "min_route_version", "planned_at" },
                values: new object[] { null, 0L, null });

            migrationBuilder.CreateIndex(
                name: "ix_number_gaps_before",
                table: "number_gaps",
                column: "before");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "number_gaps");

            migrationBuilder.DropColumn(
                name: "disabled_at",
                table: "webhooks");

            migrationBuilder.DropColumn(
                name: "secret_replaceable_until",
                table: "webhooks");

            migrationBuilder.DropColumn(
                name: "secret_replaceable_until",
                table: "keys");

            migrationBuilder.DropColumn(
                name: "lineage",
                table: "head");

            migrationBuilder.DropColumn(
                name: "min_route_version",
                table: "head");

            migrationBuilder.DropColumn(
                name: "planned_at",
                table: "head");
        }
    }
}
