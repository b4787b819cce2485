using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class BatteriesAndVehicles : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "failure",
                table: "tasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "promised_to",
                table: "tasks",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "battery_record",
                table: "robots",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "failed_charge",
                table: "robots",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "fault",
                table: "robots",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "out_of_service_reason",
                table: "robots",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "vehicles",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false),
                    manufacturer = table.Column<string>(type: "TEXT", nullable: false),
                    serial_number = table.Column<string>(type: "TEXT", nullable: false),
                    capacity = table.Column<int>(type: "INTEGER", nullable: false),
                    speed_factor = table.Column<double>(type: "REAL", nullable: false),
                    station_type = table.Column<string>(type: "TEXT", nullable: false),
                    load_type = table.Column<string>(type: "TEXT", nullable: false),
                    session = table.Column<string>(type: "TEXT", nullable: false),
                    retired = table.Column<bool>(type: "INTEGER", nullable: false),
                    revision = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_vehicles", x => x.id);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "vehicles");

            migrationBuilder.DropColumn(
                name: "failure",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "promised_to",
                table: "tasks");

            migrationBuilder.DropColumn(
                name: "battery_record",
                table: "robots");

            migrationBuilder.DropColumn(
                name: "failed_charge",
                table: "robots");

            migrationBuilder.DropColumn(
                name: "fault",
                table: "robots");

            migrationBuilder.DropColumn(
                name: "out_of_service_reason",
                table: "robots");
        }
    }
}
