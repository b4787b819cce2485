using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class HardDays : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "pattern",
                table: "zones",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "place",
                table: "zones",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "sensor",
                table: "zones",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "cut_off_by",
                table: "tasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "headway",
                table: "robots",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "pattern",
                table: "zones");

            migrationBuilder.DropColumn(
                name: "place",
                table: "zones");

            migrationBuilder.DropColumn(
                name: "sensor",
                table: "zones");

            migrationBuilder.DropColumn(
                name: "cut_off_by",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "headway",
                table: "robots");
        }
    }
}
