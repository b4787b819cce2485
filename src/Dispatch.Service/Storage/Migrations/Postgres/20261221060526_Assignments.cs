using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Assignments : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "assignment",
                table: "tasks",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "load_seconds",
                table: "tasks",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.AddColumn<bool>(
                name: "load_seconds_stated",
                table: "tasks",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "reassignments",
                table: "tasks",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<double>(
                name: "unload_seconds",
                table: "tasks",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.AddColumn<bool>(
                name: "unload_seconds_stated",
                table: "tasks",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<double>(
                name: "speed_factor",
                table: "robots",
                type: "double precision",
                nullable: false,
                defaultValue: 1.0);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "assignment",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "load_seconds",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "load_seconds_stated",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "reassignments",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "unload_seconds",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "unload_seconds_stated",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "speed_factor",
                table: "robots");
        }
    }
}
