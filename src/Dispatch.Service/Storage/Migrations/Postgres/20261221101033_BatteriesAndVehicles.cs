using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Dispatch.Service.Storage.Migrations.Postgres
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
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "promised_to",
                table: "tasks",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "battery_record",
                table: "robots",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "failed_charge",
                table: "robots",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "fault",
                table: "robots",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "out_of_service_reason",
                table: "robots",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "vehicles",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    manufacturer = table.Column<string>(type: "text", nullable: false),
                    serial_number = table.Column<string>(type: "text", nullable: false),
                    capacity = table.Column<int>(type: "integer", nullable: false),
                    speed_factor = table.Column<double>(type: "double precision", nullable: false),
                    station_type = table.Column<string>(type: "text", nullable: false),
                    load_type = table.Column<string>(type: "text", nullable: false),
                    session = table.Column<string>(type: "text", nullable: false),
                    retired = table.Column<bool>(type: "boolean", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false)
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
