# From the project's root: docker build --file deploy/Dockerfile --tag onehop:0.1.0 .
# BASE can be any Debian-like image with Python 3.11 or later and its venv module.
ARG BASE=python:3.13-slim

FROM $BASE AS build
WORKDIR /source
COPY . .
RUN python3 -m venv /opt/onehop \
 && /opt/onehop/bin/pip install --no-cache-dir --constraint deploy/constraints.txt '.[postgres]'

FROM $BASE
RUN useradd --uid 10001 --user-group --no-create-home onehop \
 && install --directory --owner onehop --group onehop --mode 700 /data
COPY --from=build /opt/onehop /opt/onehop
ENV PATH=/opt/onehop/bin:$PATH
USER 10001
# Without ONEHOP_DATABASE_URL, the SQLite file is made here.
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz', timeout=5)"]
ENTRYPOINT ["onehop"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
