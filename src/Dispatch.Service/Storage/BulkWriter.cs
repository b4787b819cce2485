using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Writes any number of one table's rows to PostgreSQL in one statement, as an array for each column.</summary>
/// <remarks>
/// The statement is made from the EF model. EF's own saving costs a statement, and the change tracker's work, for each row.
/// </remarks>
internal sealed class BulkWriter
{
    private readonly IProperty[] columns;
    private readonly string insert;
    private readonly string upsert;

    public BulkWriter(IEntityType table)
    {
        columns = [.. table.GetProperties()];
        var arrays = columns.Select((column, index) => $"${index + 1}::{column.GetColumnType()}[]");
        var updates = columns.Where(column => !column.IsPrimaryKey()).Select(column => $"{NameOf(column)} = excluded.{NameOf(column)}");
        insert = $"INSERT INTO \"{table.GetTableName()}\" ({Names(columns)}) SELECT * FROM unnest({string.Join(", ", arrays)})";
        upsert = $"{insert} ON CONFLICT ({Names(table.FindPrimaryKey()!.Properties)}) DO UPDATE SET {string.Join(", ", updates)}";
    }

    public NpgsqlBatchCommand Write(IReadOnlyList<Row> rows, bool areNew)
    {
        var command = new NpgsqlBatchCommand(areNew ? insert : upsert);
        foreach (var column in columns)
        {
            var (getter, converter) = (column.GetGetter(), column.GetTypeMapping().Converter);
            var values = Array.CreateInstance(converter?.ProviderClrType ?? column.ClrType, rows.Count);
            for (var index = 0; index < rows.Count; index++)
            {
                var value = getter.GetClrValue(rows[index]);
                values.SetValue(converter is null ? value : converter.ConvertToProvider(value), index);
            }

            command.Parameters.Add(new NpgsqlParameter { Value = values });
        }

        return command;
    }

    private static string NameOf(IProperty column) => $"\"{column.GetColumnName()}\"";

    private static string Names(IEnumerable<IProperty> properties) => string.Join(", ", properties.Select(NameOf));
}
