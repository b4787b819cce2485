using System.Data.Common;
using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Writes any number of one table's rows with one statement, which is made from the EF model.</summary>
/// <remarks>EF's own saving would cost a new statement, and the change tracker's work, for each row.</remarks>
internal sealed class RowWriter
{
    private readonly IProperty[] columns;
    private readonly string insertInto;
    private readonly string fromArrays;
    private readonly string fromValues;
    private readonly string orReplace;

    public RowWriter(IEntityType table)
    {
        columns = [.. table.GetProperties()];

        // Such as: INSERT INTO "zones" ("id", "blocked")
        insertInto = $"INSERT INTO \"{table.GetTableName()}\" ({NamesOf(columns)})";

        // Then either: SELECT * FROM unnest($1::text[], $2::boolean[])
        fromArrays = $"SELECT * FROM unnest({string.Join(", ", columns.Select(ArrayParameterOf))})";

        // Or: VALUES (@id, @blocked)
        fromValues = $"VALUES ({string.Join(", ", columns.Select(ParameterOf))})";

        // Then, for rows that exist: ON CONFLICT ("id") DO UPDATE SET "blocked" = excluded."blocked"
        var key = NamesOf(table.FindPrimaryKey()!.Properties);
        var otherColumns = columns.Where(column => !column.IsPrimaryKey());
        orReplace = $"ON CONFLICT ({key}) DO UPDATE SET {string.Join(", ", otherColumns.Select(UpdateOf))}";
    }

    /// <summary>For PostgreSQL, where round trips are what costs: one command, with an array for each column.</summary>
    /// <param name="areNew">True if none of the rows is in the table yet. Otherwise they replace those with the same key.</param>
    public NpgsqlBatchCommand CreateArrayCommand(IReadOnlyList<Row> rows, bool areNew)
    {
        var command = new NpgsqlBatchCommand(SqlFor(fromArrays, areNew));
        foreach (var column in columns)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = StoredValuesOf(column, rows) });
        }

        return command;
    }

    /// <summary>For SQLite, which has no arrays and no round trips: one prepared command, run for each row.</summary>
    /// <inheritdoc cref="CreateArrayCommand" path="/param"/>
    public async Task WriteEachAsync(DispatchDb db, IEnumerable<Row> rows, bool areNew)
    {
        await using var command = db.Database.GetDbConnection().CreateCommand();
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText = SqlFor(fromValues, areNew);
        var parameters = Array.ConvertAll(columns, column => AddParameter(command, column));
        foreach (var row in rows)
        {
            for (var index = 0; index < columns.Length; index++)
            {
                parameters[index].Value = StoredValueOf(columns[index], row) ?? DBNull.Value;
            }

            await command.ExecuteNonQueryAsync();
        }
    }

    private static DbParameter AddParameter(DbCommand command, IProperty column)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = ParameterOf(column);
        command.Parameters.Add(parameter);
        return parameter;
    }

    private static Array StoredValuesOf(IProperty column, IReadOnlyList<Row> rows)
    {
        var storedType = column.GetTypeMapping().Converter?.ProviderClrType ?? column.ClrType;
        var values = Array.CreateInstance(storedType, rows.Count);
        for (var index = 0; index < rows.Count; index++)
        {
            values.SetValue(StoredValueOf(column, rows[index]), index);
        }

        return values;
    }

    /// <summary>A value in the form in which it is stored, such as JSON text or an enum's name.</summary>
    private static object? StoredValueOf(IProperty column, Row row)
    {
        var value = column.GetGetter().GetClrValue(row);
        var converter = column.GetTypeMapping().Converter;
        return converter is null ? value : converter.ConvertToProvider(value);
    }

    private static string ArrayParameterOf(IProperty column, int index) => $"${index + 1}::{column.GetColumnType()}[]";

    private static string ParameterOf(IProperty column) => $"@{column.GetColumnName()}";

    private static string UpdateOf(IProperty column) => $"{NameOf(column)} = excluded.{NameOf(column)}";

    private static string NameOf(IProperty column) => $"\"{column.GetColumnName()}\"";

    private static string NamesOf(IEnumerable<IProperty> properties) => string.Join(", ", properties.Select(NameOf));

    private string SqlFor(string source, bool areNew) => areNew ? $"{insertInto} {source}" : $"{insertInto} {source} {orReplace}";
}
