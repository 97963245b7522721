# Build from the project's root: docker build -f deploy/Dockerfile -t fvbot .
FROM python:3.11-slim AS build
WORKDIR /src
COPY pyproject.toml constraints.txt README.md ./
COPY fvcore fvcore
COPY bot bot
RUN python -m venv /opt/fvbot \
    && /opt/fvbot/bin/pip install --no-cache-dir --constraint constraints.txt . \
    && /opt/fvbot/bin/pip uninstall --yes pip setuptools

FROM python:3.11-slim
RUN useradd --system --uid 10001 fvbot && install -d -o fvbot /data
COPY --from=build /opt/fvbot /opt/fvbot
ENV PATH=/opt/fvbot/bin:$PATH \
    MPLCONFIGDIR=/tmp/matplotlib \
    FVBOT_STORE_URL=sqlite:////data/fvbot.sqlite3 \
    FVBOT_HOST=0.0.0.0 \
    FVBOT_PORT=8080
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['FVBOT_PORT'])); c.request('GET', '/healthz'); exit(c.getresponse().status != 200)"]
ENTRYPOINT ["fvbot"]
CMD ["run"]
