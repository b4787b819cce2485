# The SDK runs on the builder's own processor and cross-compiles, so a multi-platform build needs no emulation.
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.nuget/packages,sharing=locked \
    dotnet publish src/Dispatch.Cli --arch $TARGETARCH --no-self-contained --output /app
RUN mkdir /data

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY --from=build --chown=$APP_UID:$APP_UID /data /data
USER $APP_UID
WORKDIR /data
VOLUME /data

# Inside a container, loopback would be out of everyone's reach.
ENV ASPNETCORE_URLS=http://+:5080 ASPNETCORE_HTTP_PORTS=
EXPOSE 5080

# The image has neither curl nor wget, but bash can speak this much HTTP.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.. 200' <&3"]

ENTRYPOINT ["/app/dispatch"]
CMD ["serve", "--data", "/data"]
