# From a clone:  conda env create -f environment.yml && conda activate pipelab && pipelab start
# A test keeps these versions in step with pyproject.toml.
name: pipelab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - chemicals>=1.3
  - click>=8.1.7
  - fluids>=1.0.27
  - ipykernel>=6.29
  - ipython>=8.20
  - ipywidgets>=8.1.3
  - jinja2>=3.1.4
  - jupyterlab>=4.2
  - latex2mathml>=3.77
  - matplotlib>=3.9
  - mistune>=3.3
  - nbformat>=5.10.3
  - nh3>=0.2.18
  - numpy>=1.26.4
  - openpyxl>=3.1
  - pillow>=10.3
  - pint>=0.24.4
  - rich>=13.7
  - scipy>=1.12
  - sympy>=1.12
  - tornado>=6.4
  - traitlets>=5.14
  - voila>=0.5.13
  - astropy>=6.1
  - hatchling>=1.27
  - hypothesis>=6.100
  - mpmath>=1.3
  - nbclient>=0.10
  - nbval>=0.11
  - pandas>=2.2.2
  - pytest>=8.2
  - pytest-xdist>=3.6.1
  - pyyaml>=6.0.1
  - uncertainties>=3.2
  - unyt>=3.0.3
  - six>=1.16
  - pip
  - pip:
      - axe-playwright-python>=0.1.4
      - build>=1.2.1
      - playwright>=1.48
      - wntr>=1.3.2
      - --editable .
