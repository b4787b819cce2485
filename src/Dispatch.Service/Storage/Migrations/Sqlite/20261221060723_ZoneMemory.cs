using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class ZoneMemory : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "blocked_since",
                table: "zones",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "history",
                table: "zones",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "blocked_since",
                table: "zones");

            migrationBuilder.DropColumn(
                name: "history",
                table: "zones");
        }
    }
}
