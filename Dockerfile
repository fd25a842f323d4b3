FROM python:3.13-slim AS build
RUN python -m venv /opt/remont
WORKDIR /source
COPY . .
RUN /opt/remont/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.13-slim
# A new volume takes its owner from the folder that it is mounted on.
RUN useradd --create-home --uid 10001 remont && install -d -o remont -g remont -m 700 /data
COPY --from=build /opt/remont /opt/remont
ENV PATH=/opt/remont/bin:$PATH PYTHONUNBUFFERED=1 REMONT_DATA_DIR=/data
USER remont
WORKDIR /home/remont
EXPOSE 8000
# Alone, the image is an embedded installation. docker-compose.yml gives each service its own command.
CMD ["remont", "serve", "--host", "0.0.0.0"]
